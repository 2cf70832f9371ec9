/* The ways to write a condition that run, and mean something else. */
import { CONDITIONS, either } from '../../../core/engine/arithmetic.ts';
import { allFormulas } from '../../../core/engine/formula.ts';
import { Series } from '../../../core/engine/series.ts';
import { drawnSeries, type Study } from '../../../core/engine/study.ts';
import type { Test } from '../probes.ts';
import type { Finding } from './finding.ts';
import { runOnce, type Trial } from './trial.ts';

const MAX_ALTERNATIVES = 100;

const REMEDIES: Readonly<Record<string, string>> = {
  '?': '"? :" always takes its first branch. Write when(condition, a, b)',
  '&&': 'a && b is just b. Write a.and(b)',
  '||': 'a || b is just a. Write a.or(b), or a.orElse(b) to fill its gaps',
};
const OTHER_REMEDY =
  'this test is the same on every bar. Write when(condition, a, b), and join conditions with .and() and .or()';

/** Gathers the places where a script takes a series for true or false. */
export class TestedSeries {
  readonly #findings = new Map<Test, Finding>();

  get findings(): Finding[] {
    return [
      ...new Map(
        [...this.#findings.values()].map((each) => [`${each.line} ${each.message}`, each]),
      ).values(),
    ];
  }

  /** A name that may stand for no series at all is rightly tested before it is used. */
  readonly note = (value: unknown, test: Test): void => {
    if (!(value instanceof Series)) return;
    const { formula } = value;
    const isCondition = formula.kind === 'call' && CONDITIONS.has(formula.apply);
    if (test.isUsedAfter && !isCondition) return;
    const mayBeMeant = test.isUsedAfter || (test.isName && !isCondition);
    this.#findings.set(test, {
      severity: mayBeMeant ? 'warning' : 'error',
      line: test.line,
      message: `A series has a value for each bar, and to JavaScript it is always true, so ${REMEDIES[test.operator] ?? OTHER_REMEDY}.`,
    });
  };
}

/** `a.or(b)` has a value only where both have, which two markers hardly ever do. */
export function checkAlternatives(study: Study, trial: Trial): Finding[] {
  const alternatives = [...allFormulas(drawnSeries(study).map(({ formula }) => formula))]
    .filter((formula) => formula.kind === 'call' && formula.apply === either)
    .slice(0, MAX_ALTERNATIVES);
  const { columns } = runOnce(
    study,
    alternatives.flatMap(({ inputs }) => inputs),
    trial,
  );
  const lines = alternatives
    .filter((_, n) => areApart(columns[2 * n], columns[2 * n + 1]))
    .map(({ line }) => line);
  return [...new Set(lines)].map((line) => ({
    severity: 'warning',
    line,
    message:
      '.or() has a value only where both sides have one, and a marker has none on most bars. ' +
      'Write ta.any(a, b) for a condition, or a.orElse(b) for one marker made of both.',
  }));
}

/** Whether, once both have begun, most bars on which one has a value lack the other's. */
function areApart(a: Float64Array, b: Float64Array): boolean {
  const starts = [a, b].map((column) => column.findIndex(Number.isFinite));
  if (starts.includes(-1)) return false;
  const counts = [0, 0, 0];
  for (let bar = Math.max(...starts); bar < a.length; bar++)
    counts[+Number.isFinite(a[bar]) + +Number.isFinite(b[bar])]++;
  return counts[1] > counts[2];
}
