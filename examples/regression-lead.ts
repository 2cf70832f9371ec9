import { indicator, input, styled, ta, when } from 'sash-studio';

export default indicator({
  name: 'Regression lead',
  description: 'The distance from the regression line in deviations, tinted while momentum agrees.',
  parameters: {
    length: input.length(50, { min: 2 }),
    momentum: input.length(10),
    threshold: input.float(0.5, { min: 0, step: 0.1 }),
  },
  outputs: {
    lead: { label: 'Lead', color: 'sky' },
    regime: { label: 'Regime', style: 'background', shades: { Weak: 'down', Strong: 'up' } },
  },
  levels: ({ threshold }) => [-threshold, threshold],
  compute({ close }, { length, momentum, threshold }) {
    const lead = close.sub(ta.linreg(close, length)).div(ta.stdev(close, length));
    const agrees = lead.sign().eq(ta.roc(close, momentum).sign()).and(lead.abs().gt(threshold));
    return { lead, regime: styled(when(agrees, 1), { shade: lead.gt(0) }) };
  },
});
