import { colors, eachBar, indicator, input, styled, ta, when } from 'sash-studio';

/** Numbers in one sample: three features, and then the sign of the move that followed. */
const WIDTH = 4;

export default indicator({
  name: 'Nearest neighbours',
  description:
    'Finds the past bars most like this one, and lets what followed them vote. A lesson, not an edge.',
  parameters: {
    neighbours: input.int(15, { min: 1, max: 100, group: 'Model', row: 'size' }),
    samples: input.int(500, { min: 10, max: 5000, group: 'Model', row: 'size' }),
    horizon: input.length(4, {
      max: 500,
      group: 'Model',
      tooltip: 'How many bars ahead it guesses. A bar becomes a sample only once they have passed.',
    }),
    threshold: input.float(20, {
      min: 0,
      max: 100,
      step: 5,
      label: 'Least vote, %',
      group: 'Signal',
    }),
  },
  outputs: {
    vote: { label: 'Vote' },
    buy: {
      label: 'Buy',
      style: 'marker',
      marker: 'tag-up',
      text: 'Buy',
      location: 'below-bar',
      color: 'up',
      pane: 'price',
      alert: 'The neighbours vote up',
    },
    sell: {
      label: 'Sell',
      style: 'marker',
      marker: 'tag-down',
      text: 'Sell',
      location: 'above-bar',
      color: 'down',
      pane: 'price',
      alert: 'The neighbours vote down',
    },
  },
  levels: ({ threshold }) => [-threshold, threshold],
  fills: [{ name: 'lean', between: ['vote', 0] }],
  format: 'percent',
  compute(bars, { neighbours, samples, horizon, threshold }) {
    const { raw } = eachBar({
      inputs: {
        close: bars.close,
        a: ta.rsi(bars.close, 14).div(20),
        b: ta.zscore(bars.close, 50),
        c: ta.change(bars.close, 5).div(ta.atr(bars, 14)).div(2),
      },
      // A ring in a typed array is quick to search, and to copy on each tick.
      state: { ring: new Float64Array(WIDTH * samples), seen: 0 },
      outputs: ['raw'],
      lookback: samples + horizon,
      step(state, { close, a, b, c }) {
        const { ring } = state;
        const sample = [
          a.ago(horizon),
          b.ago(horizon),
          c.ago(horizon),
          Math.sign(close.now - close.ago(horizon)),
        ];
        if (!sample.includes(NaN)) ring.set(sample, WIDTH * (state.seen++ % samples));
        const count = Math.min(state.seen, samples);
        if (count < neighbours || Number.isNaN(a.now + b.now + c.now)) return {};

        // The nearest so far, in order.
        const distances = new Float64Array(neighbours).fill(Infinity);
        const moves = new Float64Array(neighbours);
        let usual = 0;
        for (let at = 0; at < WIDTH * count; at += WIDTH) {
          usual += ring[at + 3] / count;
          const distance =
            Math.abs(ring[at] - a.now) +
            Math.abs(ring[at + 1] - b.now) +
            Math.abs(ring[at + 2] - c.now);
          let place = neighbours - 1;
          if (distance >= distances[place]) continue;
          for (; place > 0 && distances[place - 1] > distance; place--) {
            distances[place] = distances[place - 1];
            moves[place] = moves[place - 1];
          }
          distances[place] = distance;
          moves[place] = ring[at + 3];
        }
        // In a rising market most votes are up, so what counts is how far they are from all samples'.
        return { raw: 100 * (moves.reduce((sum, move) => sum + move) / neighbours - usual) };
      },
    });
    const vote = ta.ema(raw, 5);
    const side = ta.valueWhen(vote.abs().gt(threshold), vote.sign());
    const color = colors.gradient(vote, -threshold, threshold, 'down', 'up');
    // On each side of 0, the fill fades towards it.
    const tint = when(vote.gt(0), colors.of('up'), colors.of('down'));
    const lean = {
      color: colors.of(tint, 0.5),
      bottomColor: colors.of(tint, 0),
      top: vote.sign().mul(50),
      bottom: 0,
    };
    return {
      vote: styled(vote, { color }),
      fills: { lean },
      buy: when(side.gt(side.lag(1)), bars.close),
      sell: when(side.lt(side.lag(1)), bars.close),
    };
  },
});
