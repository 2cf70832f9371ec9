import { indicator, sketch, styled, ta, timeframe, when } from 'sash-studio';

export default indicator({
  name: 'Previous day high and low',
  short: 'Previous day',
  description: "Yesterday's extremes on every bar of today, and today's first close beyond each.",
  pane: 'price',
  outputs: {
    top: { label: 'High', style: 'step', color: 'orange', breaks: true },
    bottom: { label: 'Low', style: 'step', color: 'sky', breaks: true },
    above: {
      label: 'Above the high',
      style: 'triangle-up',
      color: 'orange',
      alert: "Closed above yesterday's high",
    },
    below: {
      label: 'Below the low',
      style: 'triangle-down',
      color: 'sky',
      alert: "Closed below yesterday's low",
    },
  },
  compute(bars) {
    const { high, low, close } = bars;
    const { top, bottom } = timeframe('1d', { top: high, bottom: low }, { previous: true });
    const day = ta.period(bars, 'D');
    const [isAbove, isBelow] = [close.gt(top), close.lt(bottom)];
    return {
      // With `breaks`, a line is cut wherever its shade changes: here, each day.
      top: styled(top, { shade: day }),
      bottom: styled(bottom, { shade: day }),
      above: when(isAbove.and(ta.total(isAbove, day).eq(1)), low),
      below: when(isBelow.and(ta.total(isBelow, day).eq(1)), high),
      sketch: sketch({ top, bottom, close }, (history, pen) => {
        const rows = (['top', 'bottom'] as const).map((side) => {
          const [level, color] = [history[side].at(-1), side === 'top' ? 'orange' : 'sky'] as const;
          const name = side === 'top' ? 'High' : 'Low';
          pen.line([pen.bar, level], [Infinity, level], { color, dash: 'dotted' });
          pen.label([Infinity, level], `Previous ${name.toLowerCase()}`, {
            shape: 'text',
            side: 'above-left',
            textColor: color,
          });
          const distance = 100 * (level / history.close.at(-1) - 1);
          return [
            { text: name, color },
            level,
            { text: distance, format: 'percent', tooltip: 'From the last price' },
          ] as const;
        });
        pen.table([[{ text: 'Previous day', columnSpan: 3, align: 'center' }], ...rows], {
          position: 'bottom-right',
        });
      }),
    };
  },
});
