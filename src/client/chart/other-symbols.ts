/* Finds the bars of the other symbols that scripts and pipelines name. */
import { formatInterval, parseInterval } from '../../core/bars/interval.ts';
import { timesOf } from '../../core/bars/packed.ts';
import { isFetched } from '../../data/data-source.ts';
import { messageOf } from '../../core/errors.ts';
import { Cancelled } from '../../state/tasks.ts';
import { EngineStopped } from '../engine/engine-client.ts';
import type { Link } from './link.ts';
import { pump } from './live.ts';
import { upsertBars } from './loading.ts';
import { sourceNamed } from '../sources/named-sources.ts';
import { MAX_FETCHED_BARS, openBarSource } from '../sources/bar-source.ts';

/** A script may ask for any number, and each live one is a connection. */
export const MAX_OTHER_SYMBOLS = 24;

const feeds = new WeakMap<AbortController, Map<string, AbortController>>();

/** Makes a call again for as long as it asks for other symbols that have not been looked for. */
export async function withSymbols<Answer>(
  current: Link,
  call: () => Promise<Answer>,
): Promise<Answer> {
  const tried = new Set<string>();
  for (;;) {
    const [answer, wanted] = await Promise.all([call(), current.client.wantedSymbols()]);
    const fresh = wanted
      .filter((name) => !tried.has(name))
      .slice(0, MAX_OTHER_SYMBOLS - tried.size);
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
    const { source: beside, facts } = market!;
    const usual = formatInterval(facts.interval);
    const source = await sourceNamed(name, { interval: beside.interval, usual, beside });
    const span = Date.now() - (facts.first ?? Date.now());
    const count = isFetched(source) ? span / parseInterval(source.interval).milliseconds + 2 : 0;
    let supply = await openBarSource(source, Math.min(MAX_FETCHED_BARS, count), lifetime);
    // The first of several finer bars must not stand for the whole of a chart bar.
    if (source.interval === undefined && 2 * supply.step <= facts.interval)
      supply = await openBarSource({ ...source, interval: usual }, 0, lifetime);
    await client.loadSymbol(name, supply.packed);
    feed!.others.set(name, { source, first: (await timesOf(supply.packed, 0, 1)).at(0) });
    void pump(supply, lifetime.signal, {
      bars: (bars) => upsertBars(bars, lifetime.signal, name),
      update: ({ isStale }) => isStale && feed!.reload(),
    });
  } catch (error) {
    lifetime.abort(error);
    if (error instanceof EngineStopped) throw error;
    await client.loadSymbol(
      name,
      error instanceof Cancelled ? 'Loading it was cancelled.' : messageOf(error),
    );
  }
}
