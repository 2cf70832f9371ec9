/* Bars and their other columns as CSV that reads back the same. */
import Papa from 'papaparse';
import { type Calendar, isDated } from '../../core/bars/calendar.ts';
import { DAY, MINUTE } from '../../core/bars/interval.ts';
import { formatClock } from '../../core/bars/session-names.ts';
import { readHeading } from './layout/heading.ts';

/** Text that begins like a formula gets an apostrophe, which the reader takes off again. No value is an empty cell. */
export function csvTable(rows: readonly (readonly (string | number)[])[]): string {
  const cells = rows.map((row) => row.map((cell) => (Number.isNaN(cell) ? '' : cell)));
  return Papa.unparse(cells, { escapeFormulae: /^\s*[=+\-@＝＋－＠]|^[\t\r]/, newline: '\n' });
}

export const csvHeader = (names: readonly string[]): string => csvTable([names]);

const inUtc = (time: number): string => new Date(time).toISOString();

/** Writes times in UTC. A day that is not stamped with its date is written in its own zone, so that it reads back as that date. */
export function timeWriter({ zone }: Calendar, interval: number): (time: number) => string {
  return (time) => {
    const offset = interval < DAY || isDated(time, interval) ? 0 : zone.offsetAt(time);
    if (offset === 0 || offset % MINUTE !== 0) return inUtc(time);
    return inUtc(time + offset).replace(
      'Z',
      (offset < 0 ? '-' : '+') + formatClock(Math.abs(offset)),
    );
  };
}

/** The rows from `from` up to `to`, each with its line end. Numbers keep every digit. */
export function csvRows(
  times: Float64Array,
  columns: readonly Float64Array[],
  from: number = 0,
  to: number = times.length,
  writeTime: (time: number) => string = inUtc,
): string {
  let text = '';
  for (let row = from; row < to; row++) {
    text += writeTime(times[row]);
    for (const column of columns) text += Number.isNaN(column[row]) ? ',' : `,${column[row]}`;
    text += '\n';
  }
  return text;
}

/** Headings for columns beside the bars' own: all different, and none that would pass for one of those. */
export function extraHeadings(names: readonly string[]): string[] {
  const taken = new Set<string>();
  return names.map((name) => {
    const { term, qualifier } = readHeading(name);
    const isHarmless =
      !term || qualifier !== '' || ['other', 'flow', 'adjusted'].includes(term.meaning);
    const base = isHarmless ? name : `${name} (value)`;
    let heading = base;
    for (let copy = 2; taken.has(heading); copy++) heading = `${base} (${copy})`;
    taken.add(heading);
    return heading;
  });
}
