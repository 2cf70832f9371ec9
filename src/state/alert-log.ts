/* The log of the alerts that have fired. */
import * as z from 'zod';
import { storedState } from './stored.ts';

const MAX_ENTRIES = 200;
/** Two tabs on one market see the same tick within this time. */
const ECHO_MILLISECONDS = 2000;

const logSchema = z.looseObject({
  version: z.literal(1),
  /** The latest first. `time` is the bar's, and `at` the clock's. */
  entries: z.array(
    z.looseObject({ at: z.number(), time: z.number(), text: z.string(), isReplay: z.boolean() }),
  ),
});

export const useAlertLog = storedState('alerts', logSchema, () => ({
  version: 1 as const,
  entries: [],
}));

export function logAlert(entry: z.output<typeof logSchema>['entries'][number]): void {
  const isLogged = useAlertLog
    .getState()
    .entries.some(
      ({ at, time, text }) =>
        time === entry.time && text === entry.text && entry.at - at < ECHO_MILLISECONDS,
    );
  if (isLogged && !entry.isReplay) return;
  useAlertLog.setState(({ entries }) => ({ entries: [entry, ...entries].slice(0, MAX_ENTRIES) }));
}
