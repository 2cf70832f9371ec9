/* A view's place in time, by which it is found again among other bars of its symbol, and after a reload. */
import type { ChartSession } from '../../client/chart/chart-session.ts';
import type { LoadedBars } from '../../client/chart/results.ts';
import type { BarIndex, Timestamp } from '../../core/units.ts';
import { symbolKeyOf } from '../../data/data-source.ts';
import type { Slice } from '../../host/protocol.ts';
import { type Place, recall, remember } from '../../state/tab.ts';
import type { Viewport } from './viewport.ts';

/** What is drawn. */
export interface Sight {
  readonly loaded: LoadedBars;
  readonly slice: Slice;
  readonly viewport: Viewport;
}

function symbolOf({ source }: LoadedBars): string {
  return source.kind === 'synthetic' ? `${source.bars} ${source.seed}` : symbolKeyOf(source);
}

export function placeOf({ loaded, slice, viewport: { right, spacing } }: Sight): Place {
  const { interval } = loaded.facts;
  const { barCount, bucket, first, candles } = slice;
  const place = { symbol: symbolOf(loaded), interval, spacing };
  if (right >= barCount) return { ...place, margin: right - barCount };
  const last = Math.max(first, Math.ceil(right / bucket) - 1);
  const instant = loaded.calendar.endOf(candles.time[last - first], interval) - 1;
  return { ...place, instant, margin: right - (last * bucket + 1) };
}

export function isPlaceIn(place: Place | undefined, loaded: LoadedBars): place is Place {
  return place?.symbol === symbolOf(loaded);
}

export function rememberPlace(chart: string, place: Place, open: readonly string[]): void {
  const kept = Object.entries(recall().places).filter(([id]) => open.includes(id));
  remember({ places: { ...Object.fromEntries(kept), [chart]: place } });
}

/** The bar that has a time in it, or the last before that. Earlier bars are fetched for it if need be. */
export async function barAt(chart: ChartSession, time: Timestamp): Promise<BarIndex | undefined> {
  await chart.reachBackTo(time);
  return chart.onceCaughtUp(async (client, { facts }) => {
    const [place] = await client.placesOf([time]);
    return Math.max(0, Math.min(facts.count - 1, Math.floor(place)));
  });
}
