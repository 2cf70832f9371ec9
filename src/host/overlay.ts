import { indicator, input, symbol } from '../core/engine/index.ts';
import { OVERLAY } from './protocol.ts';

/** Another symbol's close. The chart scales it to meet its own at the first bar in sight. */
export const overlay = indicator({
  id: OVERLAY,
  name: 'Overlay',
  description: 'Another symbol, as its change since the first bar in sight.',
  pane: 'price',
  parameters: { symbol: input.symbol('S&P 500') },
  outputs: { value: { label: 'Close' } },
  compute: (_bars, parameters) => ({ value: symbol(parameters.symbol).close }),
});
