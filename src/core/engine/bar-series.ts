import { byField, type Field } from '../bars/bars.ts';
import type { PriceSource } from './definition/price-source.ts';
import { extraKernel, fieldKernel } from './kernels/pointwise.ts';
import { symbolKernel } from './kernels/symbol.ts';
import { show } from './limits.ts';
import { machine, type Series } from './series.ts';

/** The fields of the bars, and their usual means, as series. */
export type BarSeries = Readonly<Record<Field | PriceSource, Series>>;

function withMeans(fields: Record<Field, Series>): BarSeries {
  const { open, high, low, close } = fields;
  return Object.freeze({
    ...fields,
    hl2: high.add(low).div(2),
    hlc3: high.add(low).add(close).div(3),
    hlcc4: high.add(low).add(close).add(close).div(4),
    ohlc4: open.add(high).add(low).add(close).div(4),
  });
}

/** @internal The chart's own bars. */
export const barSeries = withMeans(
  byField(
    (field) =>
      machine(
        { signature: field, field, fuses: false, build: (context) => fieldKernel(context, field) },
        [],
      )[0],
  ),
);

/**
 * The bars of another symbol, aligned to the chart's by time. It has no value where that symbol has
 * no bar, and a coarser bar shows on the chart bar that closes it, or if none does on the next.
 *
 * @example bars.close.div(symbol('SPY').close)
 */
export function symbol(name: string): BarSeries {
  if (typeof name !== 'string')
    throw new TypeError(`A symbol is named by text, not ${show(name)}.`);
  const read = (field: Field): Series =>
    machine(
      {
        signature: `symbol ${JSON.stringify(name)} ${field}`,
        fuses: false,
        symbol: name,
        build: (context) => symbolKernel(context, name, field),
      },
      [],
    )[0];
  return withMeans(byField((field) => (field === 'time' ? barSeries.time : read(field))));
}

/**
 * One of the other numeric columns that came with the chart's bars, by its heading.
 *
 * @example ta.sma(column('Open interest'), 20)
 */
export function column(name: string): Series {
  if (typeof name !== 'string')
    throw new TypeError(`A column is named by text, not ${show(name)}.`);
  const signature = `column ${JSON.stringify(name)}`;
  return machine(
    { signature, fuses: false, build: (context) => extraKernel(context, name) },
    [],
  )[0];
}
