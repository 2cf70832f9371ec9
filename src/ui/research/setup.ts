/* What the user has set up in the Research view. */
import * as z from 'zod';
import { DEFAULT_BUDGET } from '../../data/research-host.ts';
import { storedState } from '../../state/stored.ts';

const setupSchema = z.looseObject({
  version: z.literal(1),
  /** "imported", "watchlist", an exchange's id, or "table:" and a warehouse table's name. */
  universe: z.string().default('SIM'),
  quote: z.string().default('USD'),
  turnover: z.number().default(0),
  /** Empty for the data's own. */
  interval: z.string().default(''),
  columns: z.array(z.string()).default(['rsi(14)', 'roc(24)', '100 * (close / sma(50) - 1)']),
  filter: z.string().default(''),
  /** The key of the research script that is showing. */
  script: z.string().optional(),
  budget: z.number().positive().default(DEFAULT_BUDGET),
  /** The signal test's conditions, as pipelines. */
  entry: z.string().default('crossover(close, sma(50))'),
  exit: z.string().default('crossunder(close, sma(50))'),
  side: z.enum(['long', 'short', 'both']).default('long'),
  /** In percent. A stop or a target of 0 is none. */
  fee: z.number().default(0.1),
  stop: z.number().default(0),
  target: z.number().default(0),
  holdOut: z.number().default(30),
});

export type Setup = z.output<typeof setupSchema>;

export const useSetup = storedState('research', setupSchema, () =>
  setupSchema.parse({ version: 1 }),
);
