import type { Slice, Trace } from '../../host/protocol.ts';
import { traceOf } from './painters/layer.ts';

/** The first place from `from` on at which both an overlay and the chart have a price, or −1. */
export function baseOf(slice: Slice, id: string, from: number): number {
  const values = traceOf(slice, id, 'value')?.last ?? [];
  return slice.candles.close.findIndex(
    (close, place) => place >= from && close > 0 && values[place] > 0,
  );
}

/** The slice with these overlays scaled to meet the chart's close at the first bar in sight. */
export function rebased(slice: Slice, ids: readonly string[], from: number): Slice {
  const scaled = ids.flatMap((id): [string, Record<string, Trace>][] => {
    const trace = traceOf(slice, id, 'value');
    if (!trace) return [];
    const base = baseOf(slice, id, from);
    const factor = slice.candles.close[base] / trace.last[base];
    const scale = (values: Float64Array): Float64Array => values.map((value) => value * factor);
    return [
      [id, { value: { last: scale(trace.last), min: scale(trace.min), max: scale(trace.max) } }],
    ];
  });
  return scaled.length === 0
    ? slice
    : { ...slice, traces: { ...slice.traces, ...Object.fromEntries(scaled) } };
}
