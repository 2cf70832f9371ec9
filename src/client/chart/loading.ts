/* Gives the engine the bars that the workspace names, and keeps them up to date. */
import { calendarOf } from '../../core/bars/calendar.ts';
import { parseInterval } from '../../core/bars/interval.ts';
import { type DataSource, isFetched, nameOf, SAMPLE } from '../../data/data-source.ts';
import { counterpart, EXCHANGES } from '../../data/markets/ticker.ts';
import { messageOf } from '../../core/errors.ts';
import type { LiveBar } from '../../host/protocol.ts';
import { type Action, notify } from '../../state/notices.ts';
import { Cancelled, runTask } from '../../state/tasks.ts';
import { showMarket } from '../../state/markets.ts';
import { amend, useWorkspace } from '../../state/workspace/store.ts';
import { hasTable } from '../../state/warehouses.ts';
import { applyAndCheckAlerts } from '../alerts/check.ts';
import { EngineStopped } from '../engine/engine-client.ts';
import { useImported } from '../sources/imported.ts';
import { inTurn, type Link } from './link.ts';
import { pump, useLive } from './live.ts';
import { replayOf, toggleReplay, useReplay } from '../replay/replay.ts';
import { publish } from './results.ts';
import { requestOf, factsOfRequest, loadBars } from '../sources/named-sources.ts';
import { MAX_FETCHED_BARS, openBarSource, type BarSource } from '../sources/bar-source.ts';

/** What a live market opens with. More are fetched as they are needed. */
const FIRST_BARS = 900;

let loading: { readonly epoch: string; readonly lifetime: AbortController } | undefined;
let reloads = 0;

/** What decides the bars. A name does not, nor does the zone that times are shown in. */
function wantedEpoch(): string {
  const { data } = useWorkspace.getState();
  const isKnownTable = data.kind === 'warehouse' && hasTable(data.table);
  return JSON.stringify({
    ...data,
    name: undefined,
    facts: isKnownTable ? factsOfRequest(requestOf(data)) : useImported.getState().revision,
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
    current.feed = { supply, lifetime, reload, others: new Map() };
    current.plan = undefined;
    const { extended } = supply;
    const facts = await runTask(`Loading ${nameOf(source)}`, () =>
      current.client.load(supply.packed),
    );
    current.market = {
      source,
      facts,
      calendar: calendarOf(supply.packed.facts),
      extended: extended && { ...extended, regular: calendarOf(extended.regular) },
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

async function supplyFor({ market }: Link, lifetime: AbortController): Promise<BarSource> {
  const { data } = useWorkspace.getState();
  const { start, reached } = useReplay.getState();
  if (!start) return openBarSource(data, FIRST_BARS, lifetime);
  if (!isFetched(data))
    return replayOf(await openBarSource(data, 0, lifetime), start, lifetime.signal);

  // A live market stands still while it is replayed.
  const { milliseconds: step } = parseInterval(data.interval);
  const place = Math.min(reached ?? start.time, Date.now());
  const held = market?.source.interval === data.interval ? market.facts.first : undefined;
  const from = Math.max(
    Math.min(place - FIRST_BARS * step, held ?? Infinity),
    place - MAX_FETCHED_BARS * step,
  );
  const to = place + MAX_FETCHED_BARS * step;
  const packed = await runTask(
    `Loading ${nameOf(data)}`,
    () => loadBars(data, [from, to < Date.now() ? to : Infinity], lifetime.signal),
    (reason) => lifetime.abort(reason),
  );
  return replayOf({ packed, step }, start, lifetime.signal);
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
    await applyAndCheckAlerts(current, upsert);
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
