import { PriceScaleMode } from 'lightweight-charts';
import { expect, test } from 'vitest';
import { barsOf } from '../../../indicators/testing/bars.ts';
import { Scale, type ScaleKind } from './scale.ts';

/** The mode of a new scale, where the library starts it in percent as the chart's prices are. */
function modeOf(kind: ScaleKind, close: number[]) {
  const options = { mode: PriceScaleMode.Percentage };
  const series = {
    priceScale: () => ({ applyOptions: (more) => Object.assign(options, more) }),
    attachPrimitive() {},
    applyOptions() {},
    setData() {},
  };
  const slice = { bucket: 1, first: 0, count: 2, barCount: 2, candles: barsOf({ close }) };
  const stage = { slice, theme: {}, style: { scale: 'percent' }, visible: { from: 0, to: 2 } };
  new Scale(stage as never, { addSeries: () => series } as never, kind, 'id').update([]);
  return options.mode;
}

test('only the prices are in percent, and not from a price of zero', () => {
  expect(modeOf('prices', [1, 2])).toBe(PriceScaleMode.Percentage);
  expect(modeOf('pane', [1, 2])).toBe(PriceScaleMode.Normal);
  expect(modeOf('prices', [0, 2])).toBe(PriceScaleMode.Normal);
});
