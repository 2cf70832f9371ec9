import { indicator, input, sketch } from 'sash-studio';

const QUESTIONS = {
  trend: 'With the trend',
  level: 'At a level',
  volume: 'Volume confirms',
  news: 'No news due',
  stop: 'Stop is set',
};
const COLORS = { yes: 'up', no: 'down', 'n/a': 'grey' } as const;

const answer = (label: string): ReturnType<typeof input.choice<keyof typeof COLORS>> =>
  input.choice('n/a', ['yes', 'no', 'n/a'], { label });

export default indicator({
  name: 'Checklist',
  description: 'Your answers before a trade, kept on the chart. Set them in its settings.',
  pane: 'price',
  parameters: {
    trend: answer(QUESTIONS.trend),
    level: answer(QUESTIONS.level),
    volume: answer(QUESTIONS.volume),
    news: answer(QUESTIONS.news),
    stop: answer(QUESTIONS.stop),
    score: input.bool(true, { label: 'Show the score' }),
  },
  outputs: {},
  compute: (_bars, answers) => ({
    sketch: sketch({}, (_history, pen) => {
      const keys = Object.keys(QUESTIONS) as (keyof typeof QUESTIONS)[];
      const answered = keys.filter((key) => answers[key] !== 'n/a');
      const score = `${answered.filter((key) => answers[key] === 'yes').length} of ${answered.length}`;
      pen.table([
        ['Checklist', answers.score ? score : ''],
        ...keys.map((key) => [
          QUESTIONS[key],
          { text: answers[key], background: COLORS[answers[key]] },
        ]),
      ]);
    }),
  }),
});
