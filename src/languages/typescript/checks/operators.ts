import { allFormulas, type Machine } from '../../../core/engine/formula.ts';
import type { AnyOperator } from '../../../core/engine/kernels/count-window.ts';
import { drawnSeries, type Study } from '../../../core/engine/study.ts';
import { operators } from '../../../core/swag/index.ts';
import type { Finding } from './finding.ts';
import { runOnce, TRIALS } from './trial.ts';

const SAMPLES = 120;
const TOLERANCE = 1e-7;

/** A law, as two ways to a result from some lifted values. */
interface Law {
  readonly broken: string;
  readonly sides: (operator: AnyOperator, items: () => unknown[]) => [unknown, unknown];
}

const LAWS: readonly Law[] = [
  {
    broken: 'is not associative: combine(combine(a, b), c) differs from combine(a, combine(b, c))',
    sides: ({ combine }, items) => [
      items().reduce((older, newer) => combine(older, newer)),
      items().reduceRight((newer, older) => combine(older, newer)),
    ],
  },
  {
    broken: 'has an identity that is not neutral: combining with it changes the result',
    sides({ combine, identity }, items) {
      const whole = (): unknown => items().reduce((older, newer) => combine(older, newer));
      return [whole(), combine(identity, combine(whole(), identity))];
    },
  },
];

/** Runs of three to six neighbouring inputs, from all over the trial bars. */
function samplesOf(columns: readonly Float64Array[]): unknown[][] {
  const rows = Array.from(columns[0], (_, bar) => columns.map((column) => column[bar])).filter(
    (row) => row.every(Number.isFinite),
  );
  const inputs = rows.map((row) => (row.length === 1 ? row[0] : row));
  return Array.from({ length: SAMPLES }, (_, n) => {
    const start = Math.floor((n * inputs.length) / SAMPLES);
    return inputs.slice(start, start + 3 + (n % 4));
  }).filter((sample) => sample.length >= 3);
}

function numbersIn(result: unknown): number[] {
  return typeof result === 'object' && result !== null
    ? Object.values(result).map(Number)
    : [Number(result)];
}

function checkOperator(study: Study, { inputs, line }: Machine, operator: AnyOperator): Finding[] {
  const samples = samplesOf(runOnce(study, inputs, TRIALS[0]()).columns);
  for (const { broken, sides } of LAWS) {
    const results = samples.map((sample) =>
      sides(operator, () => sample.map((value) => operator.lift(value as never))).map((partial) =>
        numbersIn(operator.lower(partial, sample.length)),
      ),
    );
    // Rounding is judged against the largest result, since one near zero may be all rounding.
    const sizes = results[0]?.[0].map((_, lane) =>
      Math.max(0, ...results.map(([left]) => Math.abs(left[lane])).filter(Number.isFinite)),
    );
    const differs = (a: number, b: number, lane: number): boolean =>
      Math.abs(a - b) > TOLERANCE * sizes[lane];
    const failure = results.findIndex(([left, right]) =>
      left.some((value, lane) => differs(value, right[lane], lane)),
    );
    if (failure < 0) continue;
    const [left, right] = results[failure].map(String);
    const message = `The operator ${broken}. On ${JSON.stringify(samples[failure])} it gives ${left} one way and ${right} the other.`;
    return [{ severity: 'error', message, line }];
  }
  return [];
}

/** A window groups its values however suits it, so an operator that breaks the laws gives arbitrary results. */
export function checkOperators(study: Study): Finding[] {
  const ours = new Set<unknown>(
    Object.values(operators).flatMap((each) => ('combine' in each ? [each.combine] : [])),
  );
  return [...allFormulas(drawnSeries(study).map(({ formula }) => formula))].flatMap((formula) =>
    formula.kind === 'machine' && formula.operator && !ours.has(formula.operator.combine)
      ? checkOperator(study, formula, formula.operator)
      : [],
  );
}
