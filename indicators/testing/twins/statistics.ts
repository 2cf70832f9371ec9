/* `linreg` is with the averages, as it is also an average type. */
import {
  abs,
  centred,
  change,
  DAY,
  each,
  lag,
  line,
  over,
  percent,
  periodSum,
  ratio,
  rolling,
  sd,
  sma,
  times,
  total,
  type Twin,
  variance,
} from './kit.ts';

export const statistics: Record<string, Twin> = {
  cagr: ({ source, length }, { time }) =>
    each([ratio(source, lag(source, length)), change(time, length)], (growth, elapsed) => {
      const rate = 100 * (growth ** ((365 * DAY) / elapsed) - 1);
      return elapsed >= DAY && Number.isFinite(rate) ? rate : NaN;
    }),
  change_percent: ({ source, length }) => percent(change(source, length), abs(lag(source, length))),
  correlation: ({ source, other, length }) =>
    rolling(times(source, other), length, (_, bar) => {
      const [x, y] = [source, other].map((series) =>
        centred(series.slice(bar - length + 1, bar + 1)),
      );
      return over(total(times(x, y)), Math.sqrt(total(times(x, x)) * total(times(y, y))));
    }),
  cume: ({ source, anchor }, { time }) => periodSum(source, time, anchor),
  hl2: (_, { hl2 }) => hl2,
  hlc3: (_, { hlc3 }) => hlc3,
  ohlc4: (_, { ohlc4 }) => ohlc4,
  percentrank: ({ source, length: n }) =>
    rolling(
      source,
      n + 1,
      (last) => (100 * last.slice(0, n).filter((x) => x <= last[n]).length) / n,
    ),
  rms: ({ source, length }) => sma(times(source, source), length).map(Math.sqrt),
  slope: ({ source, length }) => rolling(source, length, (last) => line(last).slope),
  stdev: ({ source, length }) => sd(source, length),
  variance: ({ source, length }) => variance(source, length),
  zscore: ({ source, length }) =>
    ratio(
      rolling(source, length, (last) => centred(last)[length - 1]),
      sd(source, length),
    ),
};
