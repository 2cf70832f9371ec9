/* What a new script can start from. */
import { type Starter, starterOf } from '../../state/scripts/names.ts';
import { asScript } from './source-text.ts';

const templateFiles = import.meta.glob<string>('../../../examples/templates/*.ts', {
  eager: true,
  query: '?raw',
  import: 'default',
});
const exampleFiles = import.meta.glob<string>('../../../examples/*.ts', {
  eager: true,
  query: '?raw',
  import: 'default',
});
const builtInFiles = import.meta.glob<string>(
  '../../../indicators/{averages,momentum,statistics,trend,volatility,volume}/*.ts',
  { eager: true, query: '?raw', import: 'default' },
);

export const TEMPLATES = Object.values(templateFiles).map(starterOf);
export const EXAMPLES = Object.values(exampleFiles).map(starterOf);
export const FIRST_SCRIPT = exampleFiles['../../../examples/vw-rsi.ts'];

/** An editable copy of each built-in, by its id. */
export const COPIES: ReadonlyMap<string, Starter> = new Map(
  Object.values(builtInFiles).map((file) => [
    /^ {2}id: '(\w+)',$/m.exec(file)![1],
    { ...starterOf(file), text: asScript(file) },
  ]),
);
