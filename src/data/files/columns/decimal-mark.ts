import { readNumber } from '../cells/numbers.ts';
import { Ambiguity } from '../faults.ts';
import type { Mark } from '../options.ts';
import { quote } from '../table.ts';
import type { NumberColumn } from './number-column.ts';

/**
 * The decimal mark for the columns that show none of their own: that of the columns that matter,
 * or else of any others. With no sign at all, 1.234 is taken at face value, unless the headings are
 * in a language that writes a decimal comma.
 */
export function decimalMarkOf(
  needed: readonly NumberColumn[],
  all: readonly NumberColumn[],
  isCommaLanguage: boolean,
): Mark {
  for (const columns of [needed, all]) {
    const marks = new Set(columns.flatMap(({ mark }) => mark ?? []));
    if (marks.size === 1) return [...marks][0];
  }
  const isContested = all.some(({ mark }) => mark);
  const doubt = needed
    .flatMap((column) => (column.mark ? [] : (column.doubt ?? [])))
    .find(({ mark }) => mark === ',' || isCommaLanguage || isContested);
  if (!doubt) return '.';

  const small = readNumber(doubt.cell)!.value;
  const readAs = (mark: Mark): number => (mark === doubt.mark ? small : Math.round(1000 * small));
  throw new Ambiguity(
    'decimal',
    `The decimal mark is ambiguous: ${quote(doubt.cell)} in row ${doubt.row} could be ${readAs('.')} or ${readAs(',')}.`,
    [
      { value: '.', label: `${readAs('.')} (the decimal mark is a point)` },
      { value: ',', label: `${readAs(',')} (the decimal mark is a comma)` },
    ],
  );
}
