import type { Descriptor } from '../../../core/engine/definition/descriptor.ts';
import { type Definition, describe } from '../../../core/engine/definition/indicator.ts';
import { formingTimeframes } from '../../../core/engine/formula.ts';
import { createStudy, drawnSeries, type Study } from '../../../core/engine/study.ts';
import { Script } from '../compile.ts';
import { worldOf } from '../world.ts';
import { checkAlternatives, TestedSeries } from './conditions.ts';
import { type Finding, HINDSIGHT } from './finding.ts';
import { checkOperators } from './operators.ts';
import { checkOutputs } from './outputs.ts';
import { checkRepainting } from './repainting.ts';

export interface Verdict {
  /** Present if it compiles and runs, whatever else is wrong with it. */
  readonly descriptor?: Descriptor;
  readonly findings: readonly Finding[];
  /** Whether all that it shows of a closed bar stayed as it was. A script with shapes never promises that. */
  readonly isSteady?: boolean;
  /** What it printed in its first run. */
  readonly log: readonly string[];
}

/** Runs a script at its defaults on synthetic bars, and says all that is wrong with it. It may call `others`. */
export function checkScript(
  source: string,
  others: readonly Definition[],
  progress?: () => void,
): Verdict {
  const script = new Script(source);
  const findings: Finding[] = [];
  let descriptor: Descriptor | undefined;
  let log: string[] | undefined;
  let isSteady = false;
  const tested = new TestedSeries();

  const studyOf = (definition: Definition): Study =>
    createStudy(definition, {}, worldOf([definition, ...others], new Map()));
  script.traced(() => {
    try {
      const definition = script.compile();
      const study = studyOf(definition);
      const { trials, hasShapes, ...outputs } = checkOutputs(study, progress);
      findings.push(...outputs.findings);
      descriptor = describe(definition);
      log = script.log.lines;
      const fresh = (): Study => studyOf(script.compile());
      const repaints = [...formingWarnings(study), ...checkRepainting(fresh, trials)];
      findings.push(
        ...checkOperators(study),
        ...checkAlternatives(study, trials.at(-1)!),
        ...repaints,
      );
      if (hasShapes) findings.push(HINDSIGHT);
      isSteady = repaints.length === 0 && !study.sketch;
    } catch (error) {
      findings.push({ severity: 'error', ...script.problemOf(error) });
    }
  });
  try {
    studyOf(new Script(source).compile(tested.note));
  } catch {
    // Whatever stops it has been reported above. The tests that it reached still count.
  }
  findings.push(...tested.findings);
  const ranks = ['error', 'warning', 'note'];
  return {
    descriptor,
    findings: findings.toSorted((a, b) => ranks.indexOf(a.severity) - ranks.indexOf(b.severity)),
    isSteady,
    log: log ?? script.log.lines,
  };
}

function formingWarnings(study: Study): Finding[] {
  return formingTimeframes(drawnSeries(study).map(({ formula }) => formula)).map(
    ({ higher, line }) => ({
      severity: 'warning',
      line,
      message: `It repaints: the forming ${higher!.interval} bar changes until it closes, so a signal on it may not last.`,
    }),
  );
}
