import { byField, type Field } from '../bars/bars.ts';
import type { PriceSource } from './definition/price-source.ts';
import { fieldKernel } from './kernels/pointwise.ts';
import { machine, type Series } from './series.ts';

/** The fields of the bars, and their usual means, as series. */
export type BarSeries = Readonly<Record<Field | PriceSource, Series>>;

const fields = byField(
  (field) =>
    machine(
      { signature: field, field, fuses: false, build: (sockets) => fieldKernel(sockets, field) },
      [],
    )[0],
);
const { open, high, low, close } = fields;

export const barSeries: BarSeries = Object.freeze({
  ...fields,
  hl2: high.add(low).div(2),
  hlc3: high.add(low).add(close).div(3),
  ohlc4: open.add(high).add(low).add(close).div(4),
});
