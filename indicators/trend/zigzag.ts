import {
  type BarSeries,
  indicator,
  input,
  recur,
  type Series,
  styled,
} from '../../src/core/engine/index.ts';
import { count } from '../basics/history.ts';

/** `side` is +1 while a high is sought, −1 for a low, and 0 at the start, when either may come first. */
const START = {
  side: 0,
  top: -Infinity,
  topBar: 0,
  bottom: Infinity,
  bottomBar: 0,
  value: NaN,
  age: NaN,
};
type Swing = typeof START;

function step(previous: Swing, high: number, low: number, bar: number, share: number): Swing {
  const { side } = previous;
  const top = Math.max(previous.top, high);
  const bottom = Math.min(previous.bottom, low);
  const topBar = high > previous.top ? bar : previous.topBar;
  const bottomBar = low < previous.bottom ? bar : previous.bottomBar;
  const endsRise = side >= 0 && topBar < bar && low < top && top - low >= share * Math.abs(top);
  const endsFall =
    side <= 0 && bottomBar < bar && high > bottom && high - bottom >= share * Math.abs(bottom);
  if (!endsRise && !endsFall) return { side, top, topBar, bottom, bottomBar, value: NaN, age: NaN };
  const value = endsRise ? top : bottom;
  const age = bar - (endsRise ? topBar : bottomBar);
  return {
    side: endsRise ? -1 : 1,
    top: high,
    topBar: bar,
    bottom: low,
    bottomBar: bar,
    value,
    age,
  };
}

/** Each extreme on the bar that confirms it, by moving `deviation` percent back, and its age then. */
export function zigzag(
  { time, high, low }: BarSeries,
  deviation: number,
): Record<'value' | 'age', Series> {
  const { value, age } = recur([high, low, count(time), deviation / 100], START, step);
  return { value, age };
}

export default indicator({
  id: 'zigzag',
  name: 'Zig Zag',
  category: 'trend',
  description:
    'Joins the swings that are larger than a percentage. It shows confirmed points only.',
  formula:
    'the highest high since the last point becomes a point on a later bar whose low is deviation percent below it, and lows likewise; it is reported on that bar, and drawn back at its own',
  differences:
    'TradingView also draws the unconfirmed last leg, which repaints, and asks for a least number of bars in a leg.',
  pane: 'price',
  parameters: {
    deviation: input.float(5, { label: 'Deviation, %', min: 0.01, max: 100, step: 0.01 }),
  },
  outputs: { value: { label: 'Zig Zag', color: 'blue', width: 2 } },
  compute(bars, { deviation }) {
    const { value, age } = zigzag(bars, deviation);
    return { value: styled(value, { corners: age }) };
  },
});
