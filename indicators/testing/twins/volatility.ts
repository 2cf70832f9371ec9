import { averageOf } from './averages.ts';
import {
  abs,
  atr,
  barsFor,
  crossover,
  halfway,
  hh,
  ll,
  minus,
  percent,
  plus,
  scale,
  sd,
  type Series,
  tr,
  type Twin,
} from './kit.ts';

function bands(mid: Series, width: Series): Record<'upper' | 'mid' | 'lower', Series> {
  return { upper: plus(mid, width), mid, lower: minus(mid, width) };
}

export const volatility: Record<string, Twin> = {
  atr: ({ length }, bars) => atr(bars, length),

  atr_levels({ source, length, atr_length: n, average }, bars) {
    const mid = averageOf(average, source, length, bars);
    const levels: Record<string, Series> = { mid };
    for (const k of [1, 2, 3]) {
      const { upper, lower } = bands(mid, scale(k, atr(barsFor(source, bars), n)));
      [levels[`upper${k}`], levels[`lower${k}`]] = [upper, lower];
    }
    return levels;
  },

  bbands: ({ source, length, std, average }, bars) =>
    bands(averageOf(average, source, length, bars), scale(std, sd(source, length))),

  donchian(settings, { high, low }) {
    const [upper, lower] = [hh(high, settings.upper_length), ll(low, settings.lower_length)];
    return { upper, mid: halfway(upper, lower), lower };
  },

  envelope({ source, length, percent: share, average }, bars) {
    const mid = averageOf(average, source, length, bars);
    const { upper, lower } = bands(mid, scale(share / 100, abs(mid)));
    return {
      upper,
      mid,
      lower,
      break_up: crossover(source, upper, upper),
      break_down: crossover(lower, source, lower),
    };
  },

  kc: ({ source, length, scalar, atr_length: n, average }, bars) =>
    bands(averageOf(average, source, length, bars), scale(scalar, atr(barsFor(source, bars), n))),
  natr: ({ length }, bars) => percent(atr(bars, length), bars.close),
  tr: (_, bars) => tr(bars),
};
