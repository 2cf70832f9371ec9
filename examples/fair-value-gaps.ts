import { type Box, eachBar, indicator, input, ta } from 'sash-studio';

interface Gap {
  readonly box: Box;
  /** 1 for a gap under the price, and −1 for one over it. */
  readonly side: number;
  /** The edge that price comes to first, and the one at which the gap is filled. */
  readonly near: number;
  readonly far: number;
  isTested: boolean;
}

export default indicator({
  name: 'Fair value gaps',
  description:
    'Prices that a fast bar skipped, kept until they fill. The first test that holds is a signal.',
  pane: 'price',
  parameters: {
    size: input.float(0.25, {
      min: 0,
      step: 0.05,
      label: 'Least size',
      tooltip: 'In ATRs of 14 bars.',
    }),
    most: input.int(20, { min: 1, max: 400, label: 'Most open gaps' }),
    kept: input.int(25, { min: 0, max: 100, label: 'Filled gaps to show', group: 'Drawing' }),
    rising: input.color('up', { label: 'Bullish', group: 'Drawing', row: 'colours' }),
    falling: input.color('down', { label: 'Bearish', group: 'Drawing', row: 'colours' }),
  },
  outputs: {
    bullish: {
      label: 'Bullish test',
      style: 'triangle-up',
      color: 'up',
      alert: 'A bullish gap held',
    },
    bearish: {
      label: 'Bearish test',
      style: 'triangle-down',
      color: 'down',
      alert: 'A bearish gap held',
    },
    count: { label: 'Open gaps', style: 'none' },
  },
  compute: (bars, { size, most, kept, rising, falling }) =>
    eachBar({
      inputs: {
        high: bars.high,
        low: bars.low,
        close: bars.close,
        least: ta.atr(bars, 14).mul(size),
      },
      state: { gaps: [] as Gap[], filled: [] as Box[] },
      outputs: ['bullish', 'bearish', 'count'],
      step(state, { high, low, close, least }, pen) {
        let [bullish, bearish] = [NaN, NaN];
        state.gaps = state.gaps.filter((gap) => {
          const { box, side, near, far } = gap;
          const reach = side > 0 ? low.now : high.now;
          box.to = [pen.bar, near];
          if (side * (reach - far) <= 0) {
            Object.assign(box, { opacity: 0.1, borderWidth: 0 });
            if (state.filled.push(box) > kept) pen.remove(state.filled.shift());
            return false;
          }
          if (!gap.isTested && side * (reach - near) < 0 && side * (close.now - near) > 0) {
            gap.isTested = true;
            if (side > 0) bullish = reach;
            else bearish = reach;
          }
          return true;
        });

        const side = low.now > high.ago(2) ? 1 : -1;
        const [near, far] = side > 0 ? [low.now, high.ago(2)] : [high.now, low.ago(2)];
        if (side * (near - far) > least.now) {
          const color = side > 0 ? rising : falling;
          const box = pen.box([pen.bar - 1, far], [pen.bar, near], { color, opacity: 0.2 });
          if (state.gaps.push({ box, side, near, far, isTested: false }) > most)
            pen.remove(state.gaps.shift()!.box);
        }
        return { bullish, bearish, count: state.gaps.length };
      },
    }),
});
