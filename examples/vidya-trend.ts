import { indicator, input, sketch, styled, ta, when } from 'sash-studio';

const LOOKBACK = 400;
const PIVOT_BARS = 3;

export default indicator({
  name: 'VIDYA trend with volume',
  description:
    'A trend from ATR bands around VIDYA, the volume balance within it, and its open pivots.',
  pane: 'price',
  parameters: { length: input.length(10), distance: input.float(2, { min: 0, step: 0.1 }) },
  outputs: {
    stop: { label: 'Band', shades: { Downtrend: 'down', Uptrend: 'up' }, breaks: true, width: 2 },
    price: { style: 'none' },
    up: { label: 'Turn up', style: 'triangle-up', color: 'up', width: 2 },
    down: { label: 'Turn down', style: 'triangle-down', color: 'down', width: 2 },
    balance: { label: 'Buy minus sell volume', style: 'none' },
  },
  fills: [{ between: ['price', 'stop'], color: 'up', colorBelow: 'down' }],
  compute(bars, { length, distance }) {
    const { open, high, low, close, volume } = bars;
    const average = ta.vidya(close, length, 20);
    const reach = ta.atr(bars, 50).mul(distance);
    const [upper, lower] = [average.add(reach), average.sub(reach)];
    const isUp = ta.valueWhen(close.gt(upper).or(close.lt(lower)), close.gt(upper));
    const turns = isUp.neq(isUp.lag(1));
    const stop = when(isUp, lower, upper);
    const trendNumber = ta.total(turns);
    const balance = ta.total(close.sub(open).sign().mul(volume), trendNumber);
    const traded = ta.total(volume, trendNumber);
    const pivots = ta.pivots(bars, PIVOT_BARS, PIVOT_BARS);

    return {
      stop: styled(stop, { shade: isUp }),
      price: bars.hl2,
      up: when(turns.and(isUp), stop),
      down: when(turns.and(isUp.not()), stop),
      balance,
      sketch: sketch(
        { high, low, peak: pivots.high, trough: pivots.low, share: balance.div(traded).mul(100) },
        (history, pen) => {
          const last = history.high.length - 1;
          for (let bar = Math.max(0, last - LOOKBACK); bar <= last; bar++) {
            for (const level of [history.peak.at(bar), history.trough.at(bar)].filter(
              Number.isFinite,
            )) {
              const isPeak = level === history.peak.at(bar);
              const holds = (later: number): boolean =>
                isPeak ? history.high.at(later) <= level : history.low.at(later) >= level;
              let end = bar;
              while (end < last && holds(end)) end++;
              pen.line([bar - PIVOT_BARS, level], [end, level], { color: 'grey', dash: 'dotted' });
            }
          }
          const share = history.share.at(last);
          if (Number.isFinite(share))
            pen.table([
              ['Buy minus sell volume'],
              [{ text: `${share.toFixed(1)}% in this trend`, color: share < 0 ? 'down' : 'up' }],
            ]);
        },
      ),
    };
  },
});
