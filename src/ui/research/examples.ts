import { type Starter, starterOf } from '../../state/scripts/names.ts';

const research = import.meta.glob<string>('../../../examples/research/*.ts', {
  eager: true,
  query: '?raw',
  import: 'default',
});
const signals = import.meta.glob<string>(
  '../../../examples/{average-crossover,rsi-against-its-average,band-breakout}.ts',
  { eager: true, query: '?raw', import: 'default' },
);

export const RESEARCH_EXAMPLES: readonly Starter[] = Object.values(research).map(starterOf);
export const SIGNAL_EXAMPLES: readonly Starter[] = Object.values(signals).map(starterOf);
