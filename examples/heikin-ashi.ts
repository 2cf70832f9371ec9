import { colors, eachBar, indicator, styled, when } from 'sash-studio';

export default indicator({
  name: 'Heikin-Ashi candles',
  description:
    'Smoothed candles in a pane of their own, with each change of colour marked on the prices.',
  format: 'price',
  outputs: {
    close: { label: 'Close', style: 'candles' },
    up: {
      label: 'Turn up',
      style: 'triangle-up',
      color: 'up',
      pane: 'price',
      alert: 'Heikin-Ashi turned up',
    },
    down: {
      label: 'Turn down',
      style: 'triangle-down',
      color: 'down',
      pane: 'price',
      alert: 'Heikin-Ashi turned down',
    },
  },
  compute(bars) {
    const close = bars.ohlc4;
    const { open } = eachBar({
      inputs: { mean: close, first: bars.open.add(bars.close).div(2) },
      state: { middle: NaN },
      outputs: ['open'],
      memory: 2,
      step(state, { mean, first }) {
        if (Number.isNaN(mean.now)) return {};
        // Each opens in the middle of the body before it.
        const start = Number.isNaN(state.middle) ? first.now : state.middle;
        state.middle = (start + mean.now) / 2;
        return { open: start };
      },
    });
    const rises = close.gte(open);
    const turns = rises.neq(rises.lag(1));
    // A candle with a wick against its direction shows doubt, and is drawn paler.
    const isFirm = when(rises, bars.low.gte(open), bars.high.lte(open));
    const color = colors.of(when(rises, colors.of('up'), colors.of('down')), when(isFirm, 1, 0.55));
    return {
      close: styled(close, { open, high: bars.high.max(open), low: bars.low.min(open), color }),
      up: when(turns.and(rises), bars.low),
      down: when(turns.and(rises.not()), bars.high),
    };
  },
});
