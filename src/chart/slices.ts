import { compute, fetchSlice } from '../bridge/connection.ts';
import { inTurn } from '../bridge/link.ts';
import { type Market, useResults } from '../bridge/results.ts';
import type { Slice, Span } from '../session/protocol.ts';
import { replayCalendar } from './drawings/places.ts';

const explained = new WeakSet<Market>();

/** What the chart draws of a span, with the places of these times. */
export async function sliceFor(span: Span, times: readonly number[]): Promise<Slice | undefined> {
  const slice = await fetchSlice(span, times);
  if (!slice) return undefined;
  explainFailures(slice);
  const calendar = await replayCalendar();
  if (!calendar) return slice;
  const later = [...slice.places].filter(([, place]) => place > slice.barCount - 1);
  const places = await Promise.all(
    later.map(async ([time]) => [time, await calendar.placeOf(time)] as const),
  );
  return { ...slice, places: new Map([...slice.places, ...places]) };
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
