import { type Box, eachBar, indicator, input, ta } from 'sash-studio';

/** A swing high or low that no bar has closed beyond. */
interface Swing {
  readonly bar: number;
  readonly price: number;
}

interface Block {
  readonly box: Box;
  readonly side: number;
  /** A close beyond this ends it. */
  readonly far: number;
}

export default indicator({
  name: 'Market structure',
  description:
    'Breaks of swing highs and lows, each with the order block from which the move began.',
  pane: 'price',
  parameters: {
    swing: input.length(5, {
      max: 200,
      label: 'Swing',
      tooltip: 'The bars on each side of a swing high or low.',
    }),
    most: input.int(6, { min: 0, max: 100, label: 'Most order blocks' }),
  },
  outputs: {
    bullish: {
      label: 'Break up',
      style: 'marker',
      marker: 'diamond',
      location: 'below-bar',
      size: 'tiny',
      color: 'up',
      alert: 'Structure broke up',
    },
    bearish: {
      label: 'Break down',
      style: 'marker',
      marker: 'diamond',
      location: 'above-bar',
      size: 'tiny',
      color: 'down',
      alert: 'Structure broke down',
    },
    trend: { label: 'Trend', style: 'none' },
  },
  compute(bars, { swing, most }) {
    const pivots = ta.pivots(bars, swing, swing);
    return eachBar({
      inputs: {
        high: bars.high,
        low: bars.low,
        close: bars.close,
        peak: pivots.high,
        trough: pivots.low,
      },
      // The swings are kept by side: 1 for the high, and −1 for the low.
      state: { trend: 0, swings: new Map<number, Swing>(), blocks: [] as Block[] },
      outputs: ['bullish', 'bearish', 'trend'],
      step(state, { high, low, close, peak, trough }, pen) {
        const { bar } = pen;
        if (!Number.isNaN(peak.now)) state.swings.set(1, { bar: bar - swing, price: peak.now });
        if (!Number.isNaN(trough.now))
          state.swings.set(-1, { bar: bar - swing, price: trough.now });
        state.blocks = state.blocks.filter(({ box, side, far }) => {
          const isBroken = side * (close.now - far) < 0;
          if (isBroken) pen.remove(box);
          return !isBroken;
        });

        let broke = 0;
        for (const [side, { bar: from, price }] of state.swings) {
          if (!(side * (close.now - price) > 0)) continue;
          const color = side > 0 ? 'up' : 'down';
          const isTurn = state.trend === -side;
          pen.line([from, price], [bar, price], { color, dash: isTurn ? 'solid' : 'dashed' });
          pen.label([(from + bar) / 2, price], isTurn ? 'CHoCH' : 'BOS', {
            shape: 'text',
            side: side > 0 ? 'above' : 'below',
            textColor: color,
            tooltip: isTurn
              ? 'Change of character: the trend turns'
              : 'Break of structure: the trend goes on',
          });

          // The block is the bar that went furthest the other way since the swing.
          const [far, near] = side > 0 ? [low, high] : [high, low];
          let age = 0;
          for (let back = 1; back < bar - from; back++)
            if (side * (far.ago(back) - far.ago(age)) < 0) age = back;
          const box = pen.box([bar - age, far.ago(age)], [bar, near.ago(age)], {
            color: side > 0 ? 'blue' : 'orange',
            borderWidth: 0,
            extend: true,
            tooltip: `${side > 0 ? 'Bullish' : 'Bearish'} order block`,
          });
          if (state.blocks.push({ box, side, far: far.ago(age) }) > most)
            pen.remove(state.blocks.shift()!.box);
          state.swings.delete(side);
          state.trend = broke = side;
        }
        return {
          bullish: broke > 0 ? close.now : NaN,
          bearish: broke < 0 ? close.now : NaN,
          trend: state.trend,
        };
      },
    });
  },
});
