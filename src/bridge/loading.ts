/* Gives the engine the bars that the workspace names, and keeps them up to date. */
import { longestOf } from '../bars/interval.ts';
import { type DataSource, nameOf, SAMPLE } from '../data/data-source.ts';
import { counterpart, EXCHANGES } from '../data/markets/ticker.ts';
import { messageOf } from '../errors.ts';
import type { LiveBar } from '../session/protocol.ts';
import { type Action, notify } from '../ui/notices.ts';
import { Cancelled, runTask } from '../ui/tasks.ts';
import { showMarket } from '../workspace/markets.ts';
import { amend, useWorkspace } from '../workspace/store.ts';
import { watching } from './alerting.ts';
import { EngineStopped } from './engine-client.ts';
import { inTurn, type Link } from './link.ts';
import { pump, useLive } from './live.ts';
import { replayOf, toggleReplay, useReplay } from './replay.ts';
import { publish } from './results.ts';
import { MAX_FETCHED_BARS, openSupply, type Supply } from './supply.ts';

/** What a live market opens with. More are fetched as they are needed. */
const FIRST_BARS = 900;

let loading: { readonly epoch: string; readonly lifetime: AbortController } | undefined;
let reloads = 0;

/** What decides the bars. A name does not, nor does the zone of bars that are not resampled by it. */
function wantedEpoch(): string {
  const { data, timezone } = useWorkspace.getState();
  const isZoned = data.interval !== undefined && data.kind !== 'market';
  return JSON.stringify({
    ...data,
    name: undefined,
    timezone: isZoned && timezone,
    reloads,
    replay: useReplay.getState().start,
  });
}

export function isLoaded({ market }: Link): boolean {
  return market?.epoch === wantedEpoch();
}

/** A slow exchange must not hold up whatever the user has chosen since. */
export function abandonLoading(): void {
  if (loading && loading.epoch !== wantedEpoch()) loading.lifetime.abort(new Cancelled());
}

/** If that fails, the workspace goes back to what is shown. `catchUp` is called when all must be loaded again. */
export async function load(current: Link, catchUp: () => void): Promise<void> {
  const source = useWorkspace.getState().data;
  const { epoch, lifetime } = (loading = { epoch: wantedEpoch(), lifetime: new AbortController() });
  try {
    const supply = await supplyFor(current, lifetime).finally(() => (loading = undefined));
    current.feed?.lifetime.abort(new Cancelled());
    const reload = (): void => (reloads++, catchUp());
    current.feed = { supply, lifetime, reload };
    current.plan = undefined;
    const interval = source.interval === undefined ? supply.step : longestOf(source.interval);
    const facts = await runTask(`Loading ${nameOf(source)}`, () =>
      current.client.load(supply.packed, interval),
    );
    current.market = {
      source,
      facts,
      step: supply.step,
      epoch,
      prepended: 0,
      openedAt: Date.now(),
    };
    useLive.setState({ status: supply.next && supply.earlier && 'connecting', problem: undefined });
    void pump(supply, lifetime.signal, {
      bars: (bars) => upsertBars(bars, lifetime.signal),
      update({ status, problem, isStale }) {
        if (status !== useLive.getState().status || problem !== useLive.getState().problem)
          useLive.setState({ status, problem });
        if (isStale) reload();
      },
    });
  } catch (error) {
    lifetime.abort(error);
    if (error instanceof EngineStopped) throw error;
    const isStillWanted = epoch === wantedEpoch();
    if (useReplay.getState().start && isStillWanted) toggleReplay();
    if (!(error instanceof Cancelled)) {
      const title = `${nameOf(source)} could not be opened`;
      notify({ tone: 'error', title, lines: [messageOf(error)], actions: alternativesTo(source) });
    }
    const fallback = current.market?.source ?? (source.kind === 'sample' ? undefined : SAMPLE);
    if (fallback && isStillWanted) amend((workspace) => (workspace.data = fallback));
  }
}

async function supplyFor({ market }: Link, lifetime: AbortController): Promise<Supply> {
  const { data, timezone } = useWorkspace.getState();
  const { start } = useReplay.getState();
  if (!start) return openSupply(data, timezone, FIRST_BARS, lifetime);
  // A live market stands still while it is replayed.
  const whole = new AbortController();
  const reach =
    (Date.now() - Math.min(start.time, market?.facts.first ?? Infinity)) /
    longestOf(data.interval ?? '1d');
  const supply = await openSupply(
    data,
    timezone,
    Math.min(reach + 1, MAX_FETCHED_BARS),
    whole,
  ).finally(() => whole.abort(new Cancelled()));
  return replayOf(supply, start, lifetime.signal);
}

/** Gives the engine new, forming, late or corrected bars: its own, or those of another symbol. */
export function upsertBars(
  bars: readonly LiveBar[],
  signal?: AbortSignal,
  symbol?: string,
): Promise<void> {
  return inTurn(async (current) => {
    if (signal?.aborted || !current.market) return;
    async function upsert(): Promise<void> {
      const facts = await current.client.upsert(bars, symbol);
      current.market = { ...current.market!, facts };
      if (current.plan !== undefined) publish({ market: current.market });
    }
    await watching(current, upsert);
  });
}

function alternativesTo(source: DataSource): Action[] {
  if (source.kind !== 'market' || source.exchange === 'SIM') return [];
  return (['BINANCE', 'BINANCEUS', 'COINBASE', 'KRAKEN'] as const)
    .filter((exchange) => exchange !== source.exchange)
    .map((exchange) => ({
      label: `Try ${EXCHANGES[exchange]}`,
      run: () => showMarket(counterpart(source, exchange), source.interval),
    }));
}
