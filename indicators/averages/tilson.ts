import { indicator, input, type Operand, type Series } from '../../src/core/engine/index.ts';
import { ema } from './ema.ts';

/** An EMA pushed ahead by `volumeFactor` times its distance from its own EMA. */
export function tilson(source: Series, length: Operand, volumeFactor: number = 0.7): Series {
  const once = ema(source, length);
  return once.add(once.sub(ema(once, length)).mul(volumeFactor));
}

export default indicator({
  id: 'tilson',
  name: 'Tillson Generalised DEMA',
  short: 'Tillson',
  keywords: ['gd'],
  category: 'averages',
  description: 'Lies between an EMA and a DEMA; the volume factor says how much lag to remove.',
  formula:
    '(1 + v)·e₁ − v·e₂, where v is the volume factor, e₁ = EMA(source, length) and e₂ is its EMA',
  pane: 'price',
  parameters: {
    length: input.length(14),
    volumeFactor: input.float(0.7, { min: 0, max: 1, step: 0.05 }),
    source: input.source('close'),
  },
  outputs: { value: { label: 'Tillson' } },
  compute: (_bars, { source, length, volumeFactor }) => ({
    value: tilson(source, length, volumeFactor),
  }),
});
