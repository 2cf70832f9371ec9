import { indicator, input, sketch, ta } from 'sash-studio';

export default indicator({
  name: 'My sketch',
  description: 'A box, a line, a label and a table about the latest bars.',
  pane: 'price',
  parameters: { length: input.length(30) },
  outputs: {},
  compute: (bars, { length }) => ({
    sketch: sketch(
      {
        top: ta.highest(bars.high, length),
        bottom: ta.lowest(bars.low, length),
        close: bars.close,
      },
      ({ top, bottom, close }, pen) => {
        const last = close.length - 1;
        const first = last - length + 1;
        pen.box([first, top.at(last)], [last, bottom.at(last)], { color: 'sky' });
        pen.line([first, close.at(first)], [last, close.at(last)], { color: 'orange', width: 2 });
        pen.label([last, top.at(last)], `${length} bars`, { color: 'sky' });
        pen.table([
          ['Range', ''],
          ['High', top.at(last)],
          ['Low', bottom.at(last)],
        ]);
      },
    ),
  }),
});
