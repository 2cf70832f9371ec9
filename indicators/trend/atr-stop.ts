import { indicator, styled } from '../../src/core/engine/index.ts';
import { average } from '../basics/average.ts';
import { barsFor } from '../basics/bars-for.ts';
import { input } from '../basics/input.ts';
import { trailingStop } from '../basics/trailing-stop.ts';
import { tr } from '../volatility/tr.ts';

export default indicator({
  id: 'atr_stop',
  name: 'ATR Trailing Stop',
  short: 'ATR Stop',
  keywords: ['ut bot'],
  category: 'trend',
  description: 'A stop that follows the close at a few ATRs, and changes sides when it is crossed.',
  formula:
    'distance = multiplier·max(0, the chosen average of TR); in an uptrend value = max(value[1], source − distance), mirrored in a downtrend; when the source crosses it, it starts again on the other side',
  pane: 'price',
  parameters: {
    length: input.length(14, { label: 'ATR length' }),
    multiplier: input.float(3, { min: 0, step: 0.1 }),
    average: input.average('rma'),
    source: input.source('close'),
  },
  outputs: {
    value: { label: 'Stop', shades: { Downtrend: 'down', Uptrend: 'up' }, breaks: true },
    direction: { label: 'Direction', style: 'none' },
  },
  compute(bars, { source, length, multiplier, average: type }) {
    const range = average(bars, tr(barsFor(bars, source)), length, type);
    const { stop, direction } = trailingStop(source, range.max(0).mul(multiplier));
    return { value: styled(stop, { shade: direction.gt(0) }), direction };
  },
});
