import { compute, fetchSlice } from '../../client/chart/connection.ts';
import { inTurn } from '../../client/chart/link.ts';
import { type LoadedBars, useResults } from '../../client/chart/results.ts';
import type { Slice, Span } from '../../host/protocol.ts';
import { replayTimes } from './drawings/places.ts';

const explained = new WeakSet<LoadedBars>();

/** What the chart draws of a span, with the places of these times. */
export async function sliceFor(span: Span, times: readonly number[]): Promise<Slice | undefined> {
  const slice = await fetchSlice(span, times);
  if (!slice) return undefined;
  explainFailures(slice);
  const replayed = await replayTimes();
  if (!replayed) return slice;
  const later = [...slice.places].filter(([, place]) => place > slice.barCount - 1);
  const places = await Promise.all(
    later.map(async ([time]) => [time, await replayed.placeOf(time)] as const),
  );
  const count = slice.bucket === 1 ? slice.ahead.length : 0;
  const ahead = await replayed.timesFrom(slice.first + slice.count - count, count);
  return {
    ...slice,
    ahead: count > 0 && ahead.length === count ? ahead : slice.ahead,
    places: new Map([...slice.places, ...places]),
  };
}

/** An indicator that fails on a new bar drops out of the slices. Applying the plan again tells why. */
function explainFailures({ traces }: Slice): void {
  const { instances, market } = useResults.getState();
  const hasFailure = Object.entries(instances).some(
    ([id, outcome]) => 'value' in outcome && !Object.hasOwn(traces, id),
  );
  if (!hasFailure || !market || explained.has(market)) return;
  explained.add(market);
  void inTurn((current) => {
    current.plan &&= '';
    return compute(current);
  });
}
