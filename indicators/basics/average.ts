import { type BarSeries, type Series } from '../../src/core/engine/index.ts';
import { alma } from '../averages/alma.ts';
import { butterworth } from '../averages/butterworth.ts';
import { cma } from '../averages/cma.ts';
import { covwma } from '../averages/covwma.ts';
import { dema } from '../averages/dema.ts';
import { ehma } from '../averages/ehma.ts';
import { ema } from '../averages/ema.ts';
import { ema3x } from '../averages/ema3x.ts';
import { framaMod } from '../averages/frama-mod.ts';
import { frama } from '../averages/frama.ts';
import { gauss } from '../averages/gauss.ts';
import { gma } from '../averages/gma.ts';
import { gmma } from '../averages/gmma.ts';
import { hma } from '../averages/hma.ts';
import { jma } from '../averages/jma.ts';
import { kama } from '../averages/kama.ts';
import { kijun } from '../averages/kijun.ts';
import { leoma } from '../averages/leoma.ts';
import { mcginley } from '../averages/mcginley.ts';
import { median } from '../averages/median.ts';
import { midpoint } from '../averages/midpoint.ts';
import { midprice } from '../averages/midprice.ts';
import { modular } from '../averages/modular.ts';
import { qma } from '../averages/qma.ts';
import { rema } from '../averages/rema.ts';
import { rma } from '../averages/rma.ts';
import { sinwma } from '../averages/sinwma.ts';
import { sma } from '../averages/sma.ts';
import { swma } from '../averages/swma.ts';
import { t3 } from '../averages/t3.ts';
import { tema } from '../averages/tema.ts';
import { tilson } from '../averages/tilson.ts';
import { trima } from '../averages/trima.ts';
import { vama } from '../averages/vama.ts';
import { varAverage } from '../averages/var.ts';
import { vidya } from '../averages/vidya.ts';
import { vma } from '../averages/vma.ts';
import { vwma } from '../averages/vwma.ts';
import { wma } from '../averages/wma.ts';
import { zlema } from '../averages/zlema.ts';
import { linreg } from '../statistics/linreg.ts';
import { barsFor } from './bars-for.ts';

type Average = (source: Series, length: number, bars: BarSeries) => Series;

const atLeastTwo = (length: number): number => Math.max(2, length);
const half = (length: number): number => Math.ceil(length / 2);

/** Every moving average as a function of a length alone. Its other parameters keep their defaults. */
export const AVERAGES = {
  sma: ['Simple', sma],
  ema: ['Exponential', ema],
  wma: ['Weighted', wma],
  rma: ["Wilder's", rma],
  alma: ['Arnaud Legoux', (x, n) => alma(x, n)],
  butterworth: ['Butterworth', butterworth],
  var: ['Chande VAR', varAverage],
  vma: ['Chande variable', (x, n) => vma(x, atLeastTwo(n))],
  vidya: ['Chande VIDYA', (x, n) => vidya(x, n)],
  cma: ['Corrective', cma],
  covwma: ['CoV-weighted', (x, n) => covwma(x, atLeastTwo(n))],
  dema: ['Double exponential', dema],
  ema3x: ['EMA3X', (x, n) => ema3x(x, half(n), n, half(n))],
  ehma: ['Exponential Hull', ehma],
  frama: ['Fractal adaptive', (x, n, bars) => frama(bars, x, n)],
  frama_mod: ['Fractal, modified', (x, n, bars) => framaMod(bars, x, n)],
  gauss: ['Gaussian filter', (x, n) => gauss(x, atLeastTwo(n))],
  gma: ['Gaussian weights', (x, n) => gma(x, n)],
  gmma: ['Geometric', gmma],
  hma: ['Hull', hma],
  jma: ['Jurik', (x, n) => jma(x, atLeastTwo(n))],
  kama: ['Kaufman adaptive', (x, n) => kama(x, n)],
  kijun: ['Kijun', (x, n, bars) => kijun(barsFor(bars, x), n)],
  linreg: ['Least squares', linreg],
  leoma: ['Leo', leoma],
  mcginley: ['McGinley', mcginley],
  median: ['Median', median],
  midpoint: ['Midpoint', midpoint],
  midprice: ['Midprice', (x, n, bars) => midprice(barsFor(bars, x), n)],
  modular: ['Modular filter', (x, n) => modular(x, n)],
  qma: ['Quick', qma],
  rema: ['Range EMA', (x, n, bars) => rema(bars, x, n)],
  sinwma: ['Sine-weighted', sinwma],
  swma: ['Symmetric, 4 bars', (x) => swma(x)],
  tilson: ['Tillson', (x, n) => tilson(x, n)],
  t3: ['Tillson T3', (x, n) => t3(x, n)],
  trima: ['Triangular', trima],
  tema: ['Triple exponential', tema],
  vama: ['Volatility-adjusted', (x, n) => vama(x, n)],
  vwma: ['Volume-weighted', (x, n, bars) => vwma(bars, x, n)],
  zlema: ['Zero-lag', zlema],
} satisfies Record<string, [name: string, average: Average]>;

export type AverageType = keyof typeof AVERAGES;

/** The other ids of the averages. */
export const AVERAGE_ALIASES = {
  lsma: 'linreg',
  lwma: 'wma',
  md: 'mcginley',
  mm: 'median',
  smma: 'rma',
  tma: 'trima',
  wwma: 'rma',
} as const satisfies Record<string, AverageType>;

export type AverageName = AverageType | keyof typeof AVERAGE_ALIASES;

export function averageType(name: AverageName): AverageType {
  return Object.hasOwn(AVERAGE_ALIASES, name)
    ? AVERAGE_ALIASES[name as keyof typeof AVERAGE_ALIASES]
    : (name as AverageType);
}

/** The moving average of the given type, as chosen with `input.average`. */
export function average(
  bars: BarSeries,
  source: Series,
  length: number,
  name: AverageName,
): Series {
  const type = averageType(name);
  if (!Object.hasOwn(AVERAGES, type)) {
    throw new RangeError(
      `"${type}" is not a type of average. Use one of ${Object.keys(AVERAGES).join(', ')}.`,
    );
  }
  const compute: Average = AVERAGES[type][1];
  return compute(source, length, bars);
}
