import { isSignal } from '../../../core/engine/definition/layout.ts';
import { isBlank } from '../../../core/engine/shapes/picture.ts';
import { drawnSeries, type Study } from '../../../core/engine/study.ts';
import type { Finding } from './finding.ts';
import { runOnce, type Trial, TRIALS } from './trial.ts';

const NO_VALUE = 'it has no value on any of the hourly, minute and daily bars of the trial.';

interface Tried {
  readonly findings: Finding[];
  /** The first, and each later one on which something had its first value. */
  readonly trials: Trial[];
  /** Whether it drew any shape that lies on bars. */
  readonly hasShapes: boolean;
}

/** Tries one kind of bars after another, until every output has had a value. */
export function checkOutputs(study: Study, progress?: () => void): Tried {
  const { outputs, layout, undeclared } = study;
  const series = drawnSeries(study);
  const formulas = series.map(({ formula }) => formula);
  // A signal is meant to be missing on most bars.
  const running = Object.keys(outputs).filter((name) => !isSignal(layout.outputs[name]));
  const empty = new Set(Object.keys(outputs));
  const trials: Trial[] = [];
  let [isEmpty, hasShapes, warmUp] = [true, false, -1];

  for (const make of TRIALS) {
    const trial = { ...make(), progress };
    const { columns, picture } = runOnce(study, formulas, trial);
    const startOf = (name: string): number =>
      columns[series.indexOf(outputs[name].series)].findIndex(Number.isFinite);
    const found = [...empty].filter((name) => startOf(name) >= 0);
    const isDrawn = !!picture && !isBlank(picture);
    if (trials.length === 0) warmUp = Math.max(-1, ...running.map(startOf));
    if (trials.length === 0 || found.length > 0 || (isEmpty && isDrawn)) trials.push(trial);
    for (const name of found) empty.delete(name);
    isEmpty &&= found.length === 0 && !isDrawn;
    hasShapes ||= !!picture && !isBlank({ ...picture, tables: [] });
    if (!isEmpty && !running.some((name) => empty.has(name))) break;
  }

  const findings = undeclared.map((name): Finding => ({
    severity: 'error',
    message: `compute returns "${name}", which is not among its outputs.`,
  }));
  if (isEmpty)
    findings.push({
      severity: 'warning',
      message: `It is empty: ${NO_VALUE}`,
      empty: [...empty, 'sketch'],
    });
  for (const name of isEmpty ? [] : running.filter((each) => empty.has(each)))
    findings.push({
      severity: 'warning',
      message: `"${name}" is empty: ${NO_VALUE}`,
      empty: [name],
    });
  if (warmUp >= 0)
    findings.push({
      severity: 'note',
      message: `Its warm-up is ${warmUp} ${warmUp === 1 ? 'bar' : 'bars'}.`,
    });
  return { findings, trials, hasShapes };
}
