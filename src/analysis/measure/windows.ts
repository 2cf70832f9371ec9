import { BarStore } from '../../core/bars/bar-store.ts';
import { type Bars, byField } from '../../core/bars/bars.ts';
import { MINUTE } from '../../core/bars/interval.ts';
import type { Algorithm } from '../../core/engine/algorithm-choice.ts';
import { lengthOf } from '../../core/engine/definition/parameters.ts';
import { Graph } from '../../core/engine/graph/graph.ts';
import { createStudy, type Study } from '../../core/engine/study.ts';
import type { World } from '../../core/engine/world.ts';
import type { AlgorithmId } from '../../core/swag/index.ts';
import type { OperatorId } from './operator-list.ts';
import {
  type Curve,
  curveOf,
  type Disorder,
  PERCENTILES,
  range,
  type WindowResult,
  type WindowTrial,
} from './results.ts';
import { createSlider, IN_ORDER, type Slider } from './slider.ts';
import { indicatorSubject, operatorSubject, type SomeOperator, type Subject } from './subject.ts';
import { nanosecondsFor } from './timing.ts';

const BAD_PRINT = 1e17;
const ERROR_SAMPLES = 150;
/** Counting stops early once it has made this many combines, since the rest would be the same. */
const MOST_COMBINES = 4_000_000;
/** Bars that an indicator is timed over, after its windows have filled. */
const TIMED_BARS = 20_000;

const NOTHING = curveOf([], Number);

/** All that the Compare view plots for one algorithm. The bars repeat if a window needs more of them. */
export function measureWindows(
  trial: WindowTrial,
  bars: Bars,
  world: World,
  onProgress: () => void,
): WindowResult {
  const {
    algorithm,
    subject: { kind, id },
    sizes,
    focus,
    disorder,
  } = trial;
  const studyAt = (size: number | undefined, on: Algorithm): Study => {
    const definition = world.definitionOf(id);
    const length = lengthOf(definition.parameters);
    return createStudy(definition, length && size ? { [length]: size } : {}, world, {
      algorithm: on,
    });
  };
  const subject =
    kind === 'operator'
      ? operatorSubject(id as OperatorId, bars)
      : indicatorSubject(studyAt(undefined, 'auto'), bars, focus);
  if (algorithm === 'soe' && !subject.operator.invert) {
    const curves = {
      throughput: NOTHING,
      operations: NOTHING,
      percentiles: NOTHING,
      disorder: NOTHING,
      partials: NOTHING,
      error: NOTHING,
    };
    return { ...curves, note: 'It cannot run here: the operator has no inverse.' };
  }

  const run = new Run(algorithm, subject, onProgress);
  // Timing comes first, while the algorithm's code has seen no operator but the real one.
  const nanoseconds = (size: number): number =>
    kind === 'operator' || disorder.share > 0
      ? run.time(size, disorder)
      : timeIndicator(studyAt(size, algorithm), size, algorithm, bars, onProgress);
  // A first pass is thrown away, or the first sizes would be timed on code that is not yet optimised.
  for (const size of sizes) nanoseconds(size);
  const throughput = curveOf(sizes, (size) => 1000 / nanoseconds(size));
  const counts = run.count(focus, disorder, Math.max(512, Math.min(4 * focus, 16_384)));
  const sorted = counts.toSorted((a, b) => a - b);
  const distances = [0, ...range(9).map((power) => 4 ** power)].filter(
    (distance) => distance < focus,
  );
  return {
    note: kind === 'indicator' ? studyAt(undefined, algorithm).choice.note : undefined,
    throughput,
    operations: curveOf(counts.keys(), (round) => counts[round]),
    percentiles: curveOf(
      PERCENTILES,
      (percent) => sorted[Math.ceil((percent / 100) * sorted.length) - 1],
    ),
    disorder: curveOf(distances, (distance) => {
      const each = run.count(
        focus,
        { share: 1, distance },
        Math.max(256, 2 * focus),
        MOST_COMBINES,
      );
      return each.reduce((a, b) => a + b) / each.length;
    }),
    partials: curveOf(sizes, (size) => run.partials(size)),
    error: run.error(focus),
  };
}

/** Nanoseconds a bar for the whole indicator in the engine. */
function timeIndicator(
  study: Study,
  size: number,
  algorithm: AlgorithmId,
  bars: Bars,
  onProgress: () => void,
): number {
  const count = size + (algorithm === 'recalc' ? Math.min(TIMED_BARS, size) : TIMED_BARS);
  const repeated = byField((field) =>
    new Float64Array(count).map((_, bar) =>
      field === 'time' ? bar * MINUTE : bars[field][bar % bars.time.length],
    ),
  );
  const formulas = Object.values(study.outputs).map(({ series }) => series.formula);
  const store = new BarStore(repeated);
  const graph = new Graph(store, () => store);
  graph.onProgress = onProgress;
  graph.record(formulas, study.compiler);
  return nanosecondsFor(() => {
    graph.invalidate(0);
    graph.update();
    return count;
  }, onProgress);
}

class Run {
  readonly #algorithm: AlgorithmId;
  readonly #subject: Subject;
  readonly #onProgress: () => void;

  constructor(algorithm: AlgorithmId, subject: Subject, onProgress: () => void) {
    this.#algorithm = algorithm;
    this.#subject = subject;
    this.#onProgress = onProgress;
  }

  /** Nanoseconds a round. */
  time(size: number, disorder: Disorder): number {
    const { inputs } = this.#subject;
    const { round } = this.#slider(size, disorder);
    let next = size % inputs.length;
    return nanosecondsFor((count) => {
      for (let done = 0; done < count; done++) {
        round(inputs[next]);
        next = next + 1 < inputs.length ? next + 1 : 0;
      }
      return count;
    }, this.#onProgress);
  }

  /** The combines, and for Subtract on Evict the inverses, in each round. */
  count(size: number, disorder: Disorder, rounds: number, most: number = Infinity): number[] {
    const { operator } = this.#subject;
    let calls = 0;
    const counted =
      (join: SomeOperator['combine']): SomeOperator['combine'] =>
      (a, b) => (calls++, join(a, b));
    const { round } = this.#slider(size, disorder, {
      ...operator,
      combine: counted(operator.combine),
      invert: operator.invert && counted(operator.invert),
    });
    // The first round settles what filling the window left undone.
    round(this.#input(size));
    const counts: number[] = [];
    calls = 0;
    while (counts.length < rounds) {
      const before = calls;
      round(this.#input(size + 1 + counts.length));
      counts.push(calls - before);
      if (calls >= most) break;
      this.#onProgress();
    }
    return counts;
  }

  /** The most that it holds, at a few points of one turn of the window. */
  partials(size: number): number {
    const { round, partials } = this.#slider(size, IN_ORDER);
    const rounds = this.#algorithm === 'recalc' ? 1 : size;
    let most = 0;
    for (let done = 0; done < rounds; done++) {
      round(this.#input(size + done));
      if (done % Math.ceil(size / 8) === 0) most = Math.max(most, partials());
    }
    return most;
  }

  /** One price, half a window in, is a bad print. Nothing is plotted for inputs or answers that are not numbers. */
  error(size: number): Curve {
    const { operator, inputs, exact } = this.#subject;
    const figureOf = (answer: unknown): number =>
      Number(typeof answer === 'object' && answer ? Object.values(answer)[0] : answer);
    if (typeof inputs[0] !== 'number') return NOTHING;
    const stream = range(5 * size).map((index) =>
      index === Math.round(1.5 * size) ? BAD_PRINT : Number(this.#input(index)),
    );
    const { round } = this.#slider(size, IN_ORDER);
    const answers = stream.slice(size).map((item) => (this.#onProgress(), figureOf(round(item))));
    const recalculated = (window: readonly number[]): number =>
      figureOf(operator.lower(window.map(operator.lift).reduce((a, b) => operator.combine(a, b))));
    const rounds = new Set(
      range(ERROR_SAMPLES).map((sample) => Math.floor((sample * answers.length) / ERROR_SAMPLES)),
    );
    const curve = curveOf(rounds, (done) => {
      const right = (exact ?? recalculated)(stream.slice(done + 1, done + 1 + size));
      return answers[done] === right ? 0 : Math.abs(answers[done] / right - 1);
    });
    return curve.y.some(Number.isFinite)
      ? { x: curve.x, y: curve.y.map((error) => (Number.isFinite(error) ? error : NaN)) }
      : NOTHING;
  }

  #input(index: number): unknown {
    const { inputs } = this.#subject;
    return inputs[index % inputs.length];
  }

  #slider(
    size: number,
    disorder: Disorder,
    operator: SomeOperator = this.#subject.operator,
  ): Slider {
    return createSlider(this.#algorithm, operator, size, disorder, (index) => this.#input(index));
  }
}
