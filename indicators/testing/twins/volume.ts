import { averageOf } from './averages.ts';
import {
  change,
  type Columns,
  each,
  ema,
  has,
  inPeriod,
  lag,
  mean,
  minus,
  percent,
  periodStart,
  periodSum,
  plus,
  ratio,
  running,
  scale,
  type Series,
  sign,
  sma,
  sum,
  times,
  type Twin,
  weightedMean,
  zone,
} from './kit.ts';

function moneyFlow({ high, low, close, volume }: Columns): Series {
  return each([high, low, close, volume], (h, l, c, v) =>
    h === l ? 0 : (v * (2 * c - h - l)) / (h - l),
  );
}

/** The running sum of volume × move, where a bar with no previous close adds 0. */
function balance({ close, volume }: Columns, move: Series): Series {
  const before = lag(close);
  return running(
    times(
      volume,
      move.map((value, bar) => (has(close[bar]) && !has(before[bar]) ? 0 : value)),
    ),
  );
}

export const volume: Record<string, Twin> = {
  ad: (_, bars) => running(moneyFlow(bars)),

  adosc({ fast, slow }, bars) {
    const ad = running(moneyFlow(bars));
    return minus(ema(ad, fast), ema(ad, slow));
  },

  cmf: ({ length }, bars) => ratio(sum(moneyFlow(bars), length), sum(bars.volume, length)),
  cvd: ({ anchor }, bars) =>
    periodSum(times(sign(minus(bars.close, bars.open)), bars.volume), bars.time, anchor),
  efi: ({ length }, bars) => ema(times(change(bars.close), bars.volume), length),
  eom: ({ length }, bars) =>
    sma(
      scale(10_000, ratio(times(change(bars.hl2), minus(bars.high, bars.low)), bars.volume)),
      length,
    ),

  kvo({ fast, slow, signal }, bars) {
    // The first bar counts as falling.
    const before = lag(bars.hlc3, 1, Infinity);
    const signed = each([bars.hlc3, before, bars.volume], (x, x1, v) => (x >= x1 ? v : -v));
    const value = minus(ema(signed, fast), ema(signed, slow));
    return { value, signal: ema(value, signal) };
  },

  mfi({ length }, bars) {
    const flow = (side: number): Series =>
      sum(
        each([sign(change(bars.hlc3)), bars.hlc3, bars.volume], (move, x, v) =>
          move === side ? x * v : 0,
        ),
        length,
      );
    return percent(flow(1), plus(flow(1), flow(-1)));
  },

  obv: (_, bars) => balance(bars, sign(change(bars.close))),
  pvt: (_, bars) => balance(bars, ratio(change(bars.close), lag(bars.close))),

  relative_volume({ length, anchor, cumulative }, bars) {
    const current = cumulative ? periodSum(bars.volume, bars.time, anchor) : bars.volume;
    const seen = bars.time.map((time, bar) => {
      const start = periodStart(time, anchor);
      return { start, offset: time - start, value: current[bar] };
    });
    const known = seen.filter(({ value }) => has(value));
    const periods = [...new Set(known.map(({ start }) => start))].map((start) =>
      known.filter((bar) => bar.start === start),
    );
    const past = seen.map(({ start, offset, value }) => {
      const finished = periods.filter(([first]) => first.start < start).slice(-length);
      if (!has(value) || finished.length < length) return NaN;
      return mean(
        finished.map(
          (period) => (period.find((bar) => bar.offset >= offset) ?? period.at(-1)!).value,
        ),
      );
    });
    return { ratio: ratio(current, past), current, past };
  },

  volume_oscillator({ fast, slow, average }, bars) {
    const [quick, usual] = [fast, slow].map((n) => averageOf(average, bars.volume, n, bars));
    return percent(minus(quick, usual), usual);
  },

  vwap({ source, anchor, bands }, bars): Record<string, Series> {
    const read = (measure: (x: Series, weights: Series) => number): Series =>
      inPeriod(times(source, bars.volume), bars.time, anchor, (period) =>
        measure(
          period.map((bar) => source[bar]),
          period.map((bar) => bars.volume[bar]),
        ),
      );
    const value = read(weightedMean);
    if (bands === 0) return { value };
    const width = read((x, weights) => {
      const centre = weightedMean(x, weights);
      return (
        bands *
        Math.sqrt(
          weightedMean(
            x.map((price) => (price - centre) ** 2),
            weights,
          ),
        )
      );
    });
    return { value, upper: plus(value, width), lower: minus(value, width) };
  },

  vzo: ({ length }, bars) => zone(bars.close, bars.volume, length),
};
