/* Pine as the Studio and the command use it: a script with a log, and its checks. */
import { BarStore } from '../../core/bars/bar-store.ts';
import { byField } from '../../core/bars/bars.ts';
import { DAY, MINUTE, parseInterval } from '../../core/bars/interval.ts';
import { syntheticBars } from '../../core/bars/synthetic.ts';
import { type Definition, describe } from '../../core/engine/definition/indicator.ts';
import { Graph } from '../../core/engine/graph/graph.ts';
import { createStudy, drawnSeries } from '../../core/engine/study.ts';
import { parseFinerName, type World } from '../../core/engine/world.ts';
import { messageOf } from '../../core/errors.ts';
import type { Verdict } from '../typescript/checks/check.ts';
import { type Finding, HINDSIGHT } from '../typescript/checks/finding.ts';
import type { Problem, UserScript } from '../typescript/compile.ts';
import { Log } from '../typescript/console.ts';
import { compilePine } from './compile.ts';
import { EndlessLoop, MissingLibrary, PineError } from './pine-error.ts';

export class PineScript implements UserScript {
  readonly log = new Log();
  readonly #source: string;
  readonly #libraries: readonly string[];

  constructor(source: string, libraries: readonly string[]) {
    this.#source = source;
    this.#libraries = libraries;
  }

  compile(): Definition {
    return compilePine(this.#source, { libraries: this.#libraries, console: this.log.console });
  }

  /** Its errors carry their own lines. */
  traced<Result>(work: () => Result): Result {
    return work();
  }

  problemOf(error: unknown): Problem {
    if (!(error instanceof PineError)) return { message: messageOf(error) };
    const { reason: message, line, column } = error;
    return {
      message,
      line,
      column,
      ...(error instanceof MissingLibrary && { library: error.path }),
    };
  }

  /** Compiles it and runs it on made-up bars. */
  check(progress?: () => void): Verdict {
    let definition: Definition;
    try {
      definition = this.compile();
    } catch (error) {
      return { findings: [{ severity: 'error', ...this.problemOf(error) }], log: [] };
    }
    const failure = tryOnAny(definition, progress);
    const errors: Finding[] = failure ? [{ severity: 'error', ...this.problemOf(failure) }] : [];
    // With no descriptor, it is not tried on the chart, which it would stall.
    if (failure instanceof EndlessLoop) return { findings: errors, log: this.log.lines };
    const warnings = definition.cautions!.map(({ line, message }): Finding => ({
      severity: 'warning',
      line,
      message,
    }));
    const draws = !failure && createStudy(definition, {}, standIns(DAY)).sketch !== undefined;
    return {
      descriptor: describe(definition),
      findings: [...errors, ...warnings, ...(draws ? [HINDSIGHT] : [])],
      isSteady: warnings.length === 0 && !draws,
      log: this.log.lines,
    };
  }
}

const TRIAL_BARS = 400;
const TRIAL_INTERVALS = [15 * MINUTE, DAY, MINUTE];
const TRIAL_END = Date.UTC(2025, 0, 1);

function trialBars(interval: number, seed: number): BarStore {
  const minutes = syntheticBars(TRIAL_BARS, seed);
  const liveliness = Math.sqrt(interval / MINUTE);
  const bars = byField((field) =>
    minutes[field].map((value, bar) => {
      if (field === 'time') return TRIAL_END - (TRIAL_BARS - bar) * interval;
      return field === 'volume' ? value : 100 * (value / 100) ** liveliness;
    }),
  );
  return new BarStore(bars, { facts: { interval, tick: 0.01 } });
}

/** A world that has every symbol, on every timeframe. */
function standIns(chartInterval: number): World {
  const made = new Map<number, BarStore>();
  return {
    definitionOf(id) {
      throw new RangeError(`Pine cannot call ${id}.`);
    },
    barsOf(name) {
      const { interval: text } = parseFinerName(name);
      const interval = text ? parseInterval(text).milliseconds : chartInterval;
      if (!made.has(interval)) made.set(interval, trialBars(interval, 2));
      return made.get(interval)!;
    },
  };
}

/** Many scripts insist on one kind of chart, so any one will do. Gives the first failure if none does. */
function tryOnAny(definition: Definition, progress?: () => void): unknown {
  const failures: unknown[] = [];
  for (const interval of TRIAL_INTERVALS) {
    try {
      return tryOn(definition, interval, progress);
    } catch (error) {
      if (error instanceof EndlessLoop) return error;
      failures.push(error);
    }
  }
  return failures[0];
}

function tryOn(definition: Definition, interval: number, progress?: () => void): void {
  const world = standIns(interval);
  const study = createStudy(definition, {}, world);
  const series = drawnSeries(study);
  const graph = new Graph(trialBars(interval, 1), world.barsOf);
  graph.onProgress = progress;
  const recording = graph.record(
    series.map(({ formula }) => formula),
    study.compiler,
  );
  graph.read(recording);
  if (study.sketch) graph.pictureOf(recording, series.indexOf(study.sketch.series));
}
