import { indicator, input, recur, styled, ta, when } from 'sash-studio';

export default indicator({
  name: 'Nine count',
  description:
    'Counts closes beyond the close four bars earlier; a run of nine is often exhausted.',
  pane: 'price',
  parameters: { back: input.length(4, { label: 'Bars back' }) },
  outputs: {
    count: { label: 'Count', style: 'none' },
    // A label says the name of its shade.
    rising: { label: 'Rising run', style: 'label-above', shades: { 6: 'down-faint', 9: 'down' } },
    falling: { label: 'Falling run', style: 'label-below', shades: { 6: 'up-faint', 9: 'up' } },
  },
  compute({ high, low, close }, { back }) {
    const { count } = recur([ta.change(close, back).sign()], { count: 0 }, (previous, side) => {
      const continues = Math.sign(previous.count) === side && Math.abs(previous.count) < 9;
      return { count: continues ? previous.count + side : side };
    });
    const shade = count.abs().eq(9);
    const isShown = count.abs().eq(6).or(shade);
    return {
      count,
      rising: styled(when(isShown.and(count.gt(0)), high), { shade }),
      falling: styled(when(isShown.and(count.lt(0)), low), { shade }),
    };
  },
});
