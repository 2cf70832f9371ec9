import { adaptive } from './adaptive.ts';
import {
  barsFor,
  type Columns,
  crossover,
  each,
  ema,
  emas,
  halfway,
  has,
  hh,
  lag,
  line,
  ll,
  mid,
  minus,
  plus,
  ratio,
  rma,
  rolling,
  scale,
  sd,
  type Series,
  type Settings,
  sma,
  smooth,
  sum,
  tema,
  times,
  triangular,
  type Twin,
  weighted,
  wma,
} from './kit.ts';

const half = (n: number): number => Math.max(1, Math.floor(n / 2));
const twiceLess = (a: Series, b: Series): Series => minus(scale(2, a), b);
const meanBy = (weight: Series, x: Series, n: number): Series =>
  ratio(sum(times(weight, x), n), sum(weight, n));
const midprice: Twin<Series> = ({ source, length }, bars) =>
  mid(barsFor(source ?? bars.close, bars), length);

/** Everything that an `average` parameter offers. */
const types: Record<string, Twin<Series>> = {
  ...adaptive,
  alma: ({ source, length: n, sigma, offset }) =>
    weighted(source, n, (i) =>
      Math.exp(-((i - 1 - offset * (n - 1)) ** 2) / (2 * (n / sigma) ** 2)),
    ),

  butterworth({ source, length }) {
    const theta = (Math.SQRT2 * Math.PI) / length;
    const a = Math.exp(-theta);
    const b = 2 * a * Math.cos(theta);
    const first = source.find(has) ?? NaN;
    let [y1, y2] = [first, first];
    return each([source, lag(source, 1, first), lag(source, 2, first)], (x, x1, x2) => {
      [y1, y2] = [b * y1 - a ** 2 * y2 + ((1 - b + a ** 2) * (x + 2 * x1 + x2)) / 4, y1];
      return y1;
    });
  },

  covwma: ({ source, length: n }) => meanBy(ratio(sd(source, n), sma(source, n)), source, n),
  dema: ({ source, length: n }) => twiceLess(ema(source, n), ema(ema(source, n), n)),
  ehma: ({ source, length: n }) =>
    ema(twiceLess(ema(source, half(n)), ema(source, n)), Math.round(Math.sqrt(n))),
  ema: ({ source, length }) => ema(source, length),

  ema3x({ source, fastLength, slowLength, innerLength }) {
    const fast = ema(source, fastLength);
    const slow = ema(fast, slowLength);
    return plus(slow, ema(minus(fast, slow), innerLength));
  },

  gauss({ source, length, poles }) {
    const b = (1 - Math.cos((2 * Math.PI) / length)) / (2 ** (1 / poles) - 1);
    let y = source;
    for (let pole = 0; pole < poles; pole++) y = smooth(y, 1, Math.sqrt(b ** 2 + 2 * b) - b);
    return y;
  },

  gmma: ({ source, length }) =>
    sma(
      source.map((x) => (x > 0 ? Math.log(x) : NaN)),
      length,
    ).map(Math.exp),
  hma: ({ source, length: n }) =>
    wma(twiceLess(wma(source, half(n)), wma(source, n)), Math.floor(Math.sqrt(n))),
  kijun: midprice,
  leoma: ({ source, length }) => twiceLess(wma(source, length), sma(source, length)),
  linreg: ({ source, length }) => rolling(source, length, (last) => line(last).end),
  median: ({ source, length: n }) =>
    rolling(source, n, (last) => {
      const sorted = last.toSorted((a, b) => a - b);
      return (sorted[Math.floor((n - 1) / 2)] + sorted[Math.floor(n / 2)]) / 2;
    }),
  midpoint: ({ source, length }) => halfway(hh(source, length), ll(source, length)),
  midprice,
  qma: ({ source, length: n }) =>
    weighted(source, n, (fromOldest) => {
      const [i, p] = [n + 1 - fromOldest, n / 3];
      return i <= p ? i / p : (n + 1 - i) / (n + 1 - p);
    }),
  rma: ({ source, length }) => rma(source, length),
  sinwma: ({ source, length: n }) => weighted(source, n, (i) => Math.sin((Math.PI * i) / (n + 1))),
  sma: ({ source, length }) => sma(source, length),
  swma: ({ source }) => triangular(source, 4),
  t3: ({ source, length, a }) =>
    each(
      emas(source, length).slice(3),
      (e3, e4, e5, e6) =>
        -(a ** 3) * e6 + 3 * a ** 2 * (1 + a) * e5 - 3 * a * (1 + a) ** 2 * e4 + (1 + a) ** 3 * e3,
    ),
  tema: ({ source, length }) => tema(source, length),
  tilson: ({ source, length, volumeFactor: v }) =>
    each(emas(source, length).slice(1, 3), (e1, e2) => e1 + v * (e1 - e2)),
  trima: ({ source, length: n }) => sma(sma(source, Math.ceil(n / 2)), Math.floor(n / 2) + 1),

  vama({ source, length, lookback }) {
    const e = ema(source, length);
    const g = minus(source, e);
    return plus(e, halfway(hh(g, lookback), ll(g, lookback)));
  },

  vwma: ({ source, length }, { volume }) => meanBy(volume, source, length),
  wma: ({ source, length }) => wma(source, length),
  zlema: ({ source, length: n }) => ema(twiceLess(source, lag(source, Math.floor((n - 1) / 2))), n),
};

const OTHER_DEFAULTS: Record<string, object> = {
  alma: { sigma: 6, offset: 0.85 },
  frama_mod: { fast: 1, slow: 200 },
  gauss: { poles: 4 },
  gma: { width: 0.35, adaptive: false },
  jma: { phase: 0 },
  kama: { fast: 2, slow: 30 },
  modular: { beta: 0.8, feedback: false },
  t3: { a: 0.7 },
  tilson: { volumeFactor: 0.7 },
  vama: { lookback: 10 },
};
const NEEDS_TWO_BARS = ['covwma', 'gauss', 'jma', 'vma'];

/** The average that an `average` parameter names. */
export function averageOf(type: string, source: Series, n: number, bars: Columns): Series {
  const lengths =
    type === 'ema3x'
      ? { fastLength: Math.ceil(n / 2), slowLength: n, innerLength: Math.ceil(n / 2) }
      : { length: NEEDS_TWO_BARS.includes(type) ? Math.max(2, n) : n };
  return types[type]({ ...OTHER_DEFAULTS[type], ...lengths, source } as unknown as Settings, bars);
}

const ma: Twin<Series> = ({ average, source, length }, bars) =>
  averageOf(average, source, length, bars);

export const averages: Record<string, Twin> = {
  ...types,
  ma,

  ma_cross(settings, bars) {
    const fast = averageOf(settings.fast_average, settings.source, settings.fast, bars);
    const slow = averageOf(settings.slow_average, settings.source, settings.slow, bars);
    return {
      fast,
      slow,
      cross_up: crossover(fast, slow, slow),
      cross_down: crossover(slow, fast, slow),
    };
  },

  ma_ribbon: ({ averages: rows }, bars) =>
    Object.fromEntries(rows.map((row, index) => [`ma${index + 1}`, ma(row, bars)])),
};
