import { DAY } from '../../../core/bars/interval.ts';
import { dependencyOrder, type Formula } from '../../../core/engine/formula.ts';
import { drawnSeries, type Study } from '../../../core/engine/study.ts';
import type { Finding } from './finding.ts';
import { replay, runOnce, type Trial } from './trial.ts';

/** Enough to change the year, month, weekday, hour, minute and second. */
const CLOCK_SHIFT = 404 * DAY + 27_061_123;
/** The most formulas that are compared one by one, to find the callback at fault. */
const MAX_SUSPECTS = 300;
const CAUSES =
  'A callback must depend on its arguments alone: not on outside variables, the clock or random numbers.';

/** Runs work with the clock far ahead, so that reading it shows however quickly the check runs. */
function later<Result>(work: () => Result): Result {
  const RealDate = Date;
  const now = (): number => RealDate.now() + CLOCK_SHIFT;
  globalThis.Date = new Proxy(RealDate, {
    construct: (target, parts: unknown[]) =>
      Reflect.construct(target, parts.length === 0 ? [now()] : parts) as Date,
    get: (target, key) => (key === 'now' ? now : (Reflect.get(target, key) as unknown)),
  });
  try {
    return work();
  } finally {
    globalThis.Date = RealDate;
  }
}

interface Pass {
  readonly formulas: readonly Formula[];
  readonly columns: readonly Float64Array[];
  readonly picture: string;
}

/** One pass and a replay, each of a freshly compiled script. */
function bothWays(
  create: () => Study,
  trial: Trial,
  choose: (study: Study) => Formula[],
): [Pass, Pass] {
  const pass = (run: typeof runOnce): Pass => {
    const study = create();
    const formulas = choose(study);
    const { columns, picture } = run(study, formulas, trial);
    return { formulas, columns, picture: JSON.stringify(picture) };
  };
  return [pass(runOnce), later(() => pass(replay))];
}

function drawn(study: Study): Formula[] {
  return drawnSeries(study).map(({ formula }) => formula);
}

/** Every value on the way to the outputs, each after those that it is made from. */
function intermediates(study: Study): Formula[] {
  return [...dependencyOrder(drawn(study))]
    .filter(({ kind }) => kind === 'call' || kind === 'output')
    .slice(0, MAX_SUSPECTS);
}

/** For each formula, the first bar on which the passes differ, or −1. */
function differences([once, replayed]: [Pass, Pass]): number[] {
  return once.columns.map((column, n) =>
    column.findIndex((value, bar) => !Object.is(value, replayed.columns.at(n)?.[bar])),
  );
}

/** Whether history shows something other than what live trading would have shown. */
export function checkRepainting(create: () => Study, trials: readonly Trial[]): Finding[] {
  return trials.flatMap((trial) => repaintingIn(create, trial)).slice(0, 1);
}

function repaintingIn(create: () => Study, trial: Trial): Finding[] {
  const passes = bothWays(create, trial, drawn);
  const bars = differences(passes);
  const bar = Math.min(...bars.filter((first) => first >= 0));
  if (bar === Infinity) {
    if (passes[0].picture === passes[1].picture) return [];
    return [
      {
        severity: 'error',
        message: `Its sketch repaints: the same bars gave two pictures. ${CAUSES}`,
      },
    ];
  }

  const [once, replayed] = passes.map(({ columns }) => columns.at(bars.indexOf(bar))?.[bar]);
  const closer = bothWays(create, trial, intermediates);
  const culprit = closer[0].formulas[differences(closer).findIndex((first) => first >= 0)] as
    Formula | undefined;
  return [
    {
      severity: 'error',
      message: `It repaints: bar ${bar} is ${once} in one pass, but ${replayed} when replayed tick by tick. ${CAUSES}`,
      line: culprit?.kind === 'output' ? culprit.inputs[0].line : culprit?.line,
    },
  ];
}
