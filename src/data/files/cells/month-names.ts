import { keyOf } from './words.ts';

const LANGUAGES = ['en', 'de', 'fr', 'es', 'pt', 'it', 'pl', 'ru', 'tr', 'nl'];
/** What stands between the parts of a date, as in "1st of May" and "2 de enero de 2024". */
const FILLERS = ['st', 'nd', 'rd', 'th', 'er', 'of', 'de', 'del', 'at', 'r', 'г', 'года', 'feira'];

let known: Map<string, number> | undefined;

/** The month that a word names, from 1. It is 0 for a word that adds nothing, such as a weekday. */
export function monthNamed(word: string): number | undefined {
  return (known ??= collectNames()).get(keyOf(word));
}

function collectNames(): Map<string, number> {
  const names = new Map<string, number>(FILLERS.map((word) => [word, 0]));
  function learn(options: Intl.DateTimeFormatOptions, part: 'weekday' | 'month'): void {
    for (const language of LANGUAGES) {
      const format = new Intl.DateTimeFormat(language, { ...options, timeZone: 'UTC' });
      for (let month = 1; month <= 12; month++) {
        // The first days of a year's months fall on all seven weekdays.
        const parts = format.formatToParts(Date.UTC(2023, month - 1));
        const name = keyOf(parts.find(({ type }) => type === part)!.value.split('-')[0]);
        names.set(name, part === 'month' ? month : 0);
      }
    }
  }
  for (const length of ['short', 'long'] as const) learn({ weekday: length }, 'weekday');
  for (const length of ['short', 'long'] as const) {
    learn({ month: length }, 'month');
    // Next to a day, Slavic months take another case.
    learn({ month: length, day: 'numeric' }, 'month');
  }
  return names.set('mrz', 3).set('sept', 9).set('сен', 9).set('ноя', 11).set('фев', 2);
}
