import { eachBar, indicator, input, ta } from 'sash-studio';

export default indicator({
  name: 'Crossover strategy',
  description: 'Goes long when a fast average crosses above a slow one, with a trailing stop.',
  pane: 'price',
  parameters: {
    fast: input.int(20, { min: 1 }),
    slow: input.int(100, { min: 1 }),
    trail: input.float(10, { min: 0.1, label: 'Trailing stop, %' }),
  },
  outputs: { fast: { color: 'sky' }, slow: { color: 'orange' } },
  compute({ close }, { fast, slow, trail }) {
    const averages = { fast: ta.ema(close, fast), slow: ta.ema(close, slow) };
    const { sketch } = eachBar({
      inputs: { lead: averages.fast.sub(averages.slow) },
      strategy: { capital: 100_000, sizing: 'percent-of-equity', size: 100, commission: 0.05 },
      step(_state, { lead }, _pen, broker) {
        if (lead.now > 0 && lead.ago(1) <= 0) {
          broker.enter('long');
          broker.exit({ trail: { by: trail / 100 }, isRelative: true });
        } else if (lead.now < 0) broker.close();
      },
    });
    return { ...averages, sketch };
  },
});
