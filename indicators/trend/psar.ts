import {
  type BarSeries,
  indicator,
  input,
  recur,
  type Series,
  styled,
  when,
} from '../../src/core/engine/index.ts';

/** `side` is +1 in an uptrend and −1 in a downtrend. The last four fields are of the two previous bars. */
const START = {
  side: 0,
  stop: NaN,
  extreme: NaN,
  speed: 0,
  close: NaN,
  high: NaN,
  low: NaN,
  olderHigh: -Infinity,
  olderLow: Infinity,
};
type Sar = typeof START;

function step(
  previous: Sar,
  high: number,
  low: number,
  close: number,
  first: number,
  gain: number,
  most: number,
): Sar {
  let { side, stop, extreme, speed } = previous;
  if (Number.isNaN(previous.close)) return { ...START, close, high, low };
  if (side === 0) {
    side = close > previous.close ? 1 : -1;
    stop = side > 0 ? previous.low : previous.high;
    extreme = side > 0 ? high : low;
    speed = first;
  }
  const ahead = side > 0 ? high : low;
  const behind = side > 0 ? low : high;
  stop += speed * (extreme - stop);
  if (side * (stop - behind) > 0) {
    stop = side * (ahead - extreme) > 0 ? ahead : extreme;
    extreme = behind;
    speed = first;
    side = -side;
  } else if (side * (ahead - extreme) > 0) {
    extreme = ahead;
    speed = Math.min(speed + gain, most);
  }
  stop =
    side > 0
      ? Math.min(stop, previous.low, previous.olderLow)
      : Math.max(stop, previous.high, previous.olderHigh);
  return {
    side,
    stop,
    extreme,
    speed,
    close,
    high,
    low,
    olderHigh: previous.high,
    olderLow: previous.low,
  };
}

/** Wilder's parabolic stop, and its direction: +1 up, −1 down. */
export function psar(
  { high, low, close }: BarSeries,
  af0: number = 0.02,
  af: number = 0.02,
  maxAf: number = 0.2,
): Record<'value' | 'direction', Series> {
  const { stop, side } = recur([high, low, close, af0, af, maxAf], START, step);
  return { value: stop, direction: when(side.neq(0), side) };
}

export default indicator({
  id: 'psar',
  name: 'Parabolic SAR',
  short: 'SAR',
  keywords: ['stop and reverse'],
  category: 'trend',
  description:
    'A trailing stop that tightens faster the longer a trend runs, then stops and reverses.',
  formula:
    'stop += A·(extreme − stop), with A rising from af0 by af on each new extreme up to max_af; the trend reverses when price crosses the stop, which never enters the two previous bars',
  differences:
    'TA-Lib limits the stop before it tests for a reversal, and so turns on other bars. pandas-ta differs when af0 is not af.',
  pane: 'price',
  parameters: {
    af0: input.float(0.02, { label: 'Start', min: 0.001, max: 1, step: 0.001 }),
    af: input.float(0.02, { label: 'Increment', min: 0, max: 1, step: 0.001 }),
    max_af: input.float(0.2, { label: 'Maximum', min: 0.001, max: 1, step: 0.001 }),
  },
  outputs: {
    value: { label: 'SAR', style: 'dots', shades: { Downtrend: 'orange', Uptrend: 'sky' } },
  },
  compute(bars, { af0, af, max_af }) {
    const { value, direction } = psar(bars, af0, af, max_af);
    return { value: styled(value, { shade: direction.gt(0) }) };
  },
});
