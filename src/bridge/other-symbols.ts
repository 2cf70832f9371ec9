/* Finds the bars of the other symbols that scripts and pipelines name. */
import { formatInterval, parseInterval } from '../bars/interval.ts';
import { type DataSource, nameOf, SAMPLE } from '../data/data-source.ts';
import { EXCHANGES, parseTicker } from '../data/markets/ticker.ts';
import { messageOf } from '../errors.ts';
import { Cancelled } from '../ui/tasks.ts';
import { isChosen } from '../workspace/markets.ts';
import { useWorkspace } from '../workspace/store.ts';
import { EngineStopped } from './engine-client.ts';
import { refreshImported } from './imported.ts';
import type { Link } from './link.ts';
import { pump } from './live.ts';
import { upsertBars } from './loading.ts';
import type { Market } from './results.ts';
import { MAX_FETCHED_BARS, openSupply } from './supply.ts';

/** A script may ask for any number, and each live one is a connection. */
const MAX_SYMBOLS = 24;

const feeds = new WeakMap<AbortController, Map<string, AbortController>>();

/** Makes a call again for as long as it asks for other symbols that have not been looked for. */
export async function withSymbols<Answer>(
  current: Link,
  call: () => Promise<Answer>,
): Promise<Answer> {
  const tried = new Set<string>();
  for (;;) {
    const [answer, wanted] = await Promise.all([call(), current.client.wantedSymbols()]);
    const fresh = wanted.filter((name) => !tried.has(name)).slice(0, MAX_SYMBOLS - tried.size);
    if (fresh.length === 0 || !current.feed) return answer;
    for (const name of fresh) tried.add(name);
    await Promise.all(fresh.map((name) => supplySymbol(current, name)));
  }
}

async function supplySymbol({ client, market, feed }: Link, name: string): Promise<void> {
  const lifetime = new AbortController();
  const open = feeds.get(feed!.lifetime) ?? new Map<string, AbortController>();
  open.get(name)?.abort(new Cancelled());
  feeds.set(feed!.lifetime, open.set(name, lifetime));
  feed!.lifetime.signal.addEventListener('abort', () => lifetime.abort(new Cancelled()));
  try {
    const source = await sourceOf(name, market!);
    const span = Date.now() - (market!.facts.first ?? Date.now());
    const count =
      source.kind === 'market' ? span / parseInterval(source.interval).milliseconds + 2 : 0;
    const supply = await openSupply(
      source,
      useWorkspace.getState().timezone,
      Math.min(MAX_FETCHED_BARS, count),
      lifetime,
    );
    await client.loadSymbol(name, supply.packed.bars);
    void pump(supply, lifetime.signal, { bars: (bars) => upsertBars(bars, lifetime.signal, name) });
  } catch (error) {
    lifetime.abort(error);
    if (error instanceof EngineStopped) throw error;
    await client.loadSymbol(
      name,
      error instanceof Cancelled ? 'Loading it was cancelled.' : messageOf(error),
    );
  }
}

/** Imported data by its name, the sample, or a market on an exchange that the user has chosen. */
async function sourceOf(name: string, { source, facts }: Market): Promise<DataSource> {
  const { interval } = source;
  const file = (await refreshImported()).find((stored) => stored.name === name);
  if (file) return { kind: 'file', id: file.id, name, interval };
  if (name === nameOf(SAMPLE)) return { ...SAMPLE, interval };

  // Beside a market, "ETH" and "ETH/BTC" are on the same exchange.
  const whole =
    source.kind === 'market' &&
    (name.includes('/') ? name : `${name}/${source.symbol.split('/')[1]}`);
  const ticker =
    parseTicker(name) ?? (whole ? parseTicker(`${whole}.${source.exchange}`) : undefined);
  if (!ticker)
    throw new Error('Open a file of that name once, or name a market such as "ETH/USD.KRAKEN".');
  if (!isChosen(ticker.exchange))
    throw new Error(
      `Choose ${EXCHANGES[ticker.exchange]} under Markets first; no other host is contacted.`,
    );
  return { kind: 'market', ...ticker, interval: interval ?? formatInterval(facts.interval) };
}
