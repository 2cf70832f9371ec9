import type { Descriptor } from '../../../core/engine/definition/descriptor.ts';
import { type Definition, describe } from '../../../core/engine/definition/indicator.ts';
import { isSignal } from '../../../core/engine/definition/layout.ts';
import { isBlank } from '../../../core/engine/shapes/picture.ts';
import { createStudy, drawnSeries, type Study } from '../../../core/engine/study.ts';
import { Script } from '../compile.ts';
import { worldOf } from '../world.ts';
import type { Finding } from './finding.ts';
import { checkOperators } from './operators.ts';
import { checkRepainting } from './repainting.ts';
import { runOnce } from './trial.ts';

export interface Verdict {
  /** Present if it compiles and runs, whatever else is wrong with it. */
  readonly descriptor?: Descriptor;
  readonly findings: readonly Finding[];
  /** What it printed in its first run. */
  readonly log: readonly string[];
}

/** Runs a script at its defaults on synthetic bars, and says all that is wrong with it. It may call `others`. */
export function checkScript(source: string, others: readonly Definition[]): Verdict {
  const script = new Script(source);
  const findings: Finding[] = [];
  let descriptor: Descriptor | undefined;
  let log: string[] | undefined;

  const studyOf = (definition: Definition): Study =>
    createStudy(definition, {}, worldOf([definition, ...others], new Map()));
  script.traced(() => {
    try {
      const definition = script.compile();
      const study = studyOf(definition);
      findings.push(...checkOutputs(study));
      descriptor = describe(definition);
      log = script.log.lines;
      findings.push(...checkOperators(study), ...checkRepainting(() => studyOf(script.compile())));
    } catch (error) {
      findings.push({ severity: 'error', ...script.problemOf(error) });
    }
  });
  const ranks = ['error', 'warning', 'note'];
  return {
    descriptor,
    findings: findings.toSorted((a, b) => ranks.indexOf(a.severity) - ranks.indexOf(b.severity)),
    log: log ?? script.log.lines,
  };
}

function checkOutputs(study: Study): Finding[] {
  const { outputs, layout, undeclared } = study;
  const series = drawnSeries(study);
  const { columns, picture } = runOnce(
    study,
    series.map(({ formula }) => formula),
  );
  const columnOf = (one: (typeof series)[number]): Float64Array => columns[series.indexOf(one)];
  const hasPicture = !!picture && !isBlank(picture);

  const findings = undeclared.map((name): Finding => ({
    severity: 'error',
    message: `compute returns "${name}", which is not among its outputs.`,
  }));
  const starts = Object.keys(outputs).map((name) => ({
    name,
    bar: columnOf(outputs[name].series).findIndex(Number.isFinite),
  }));
  if (!hasPicture && starts.every(({ bar }) => bar < 0)) {
    return [
      ...findings,
      { severity: 'error', message: 'It is empty: it has no value on any bar of the trial.' },
    ];
  }

  // A signal is meant to be missing on most bars.
  const running = starts.filter(({ name }) => !isSignal(layout.outputs[name]));
  for (const { name } of running.filter(({ bar }) => bar < 0)) {
    findings.push({
      severity: 'warning',
      message: `"${name}" is empty: it has no value on any bar of the trial.`,
    });
  }
  const warmUp = Math.max(...running.map(({ bar }) => bar));
  if (warmUp >= 0)
    findings.push({
      severity: 'note',
      message: `Its warm-up is ${warmUp} ${warmUp === 1 ? 'bar' : 'bars'}.`,
    });
  return findings;
}
