import { indicator, input, styled, ta, when } from 'sash-studio';

export default indicator({
  name: 'Adaptive LSMA',
  description: 'A regression line whose trend turns when price closes beyond its ATR bands.',
  pane: 'price',
  parameters: {
    length: input.length(50),
    atrLength: input.length(14, { label: 'ATR length' }),
    multiplier: input.float(1.5, { min: 0, step: 0.1 }),
  },
  outputs: {
    line: { label: 'LSMA', width: 3, shades: { Downtrend: 'down', Uptrend: 'up' } },
    upper: { label: 'Upper', color: 'grey', width: 1, dash: 'dashed' },
    lower: { label: 'Lower', color: 'grey', width: 1, dash: 'dashed' },
    turn: { label: 'Turn', style: 'circles', color: 'yellow', width: 3 },
  },
  compute(bars, { length, atrLength, multiplier }) {
    const { close } = bars;
    const line = ta.linreg(close, length);
    const reach = ta.atr(bars, atrLength).mul(multiplier);
    const [upper, lower] = [line.add(reach), line.sub(reach)];
    const isUp = ta.valueWhen(close.gt(upper).or(close.lt(lower)), close.gt(upper));
    return {
      line: styled(line, { shade: isUp.orElse(1) }),
      upper,
      lower,
      turn: when(isUp.neq(isUp.lag(1)), line),
    };
  },
});
