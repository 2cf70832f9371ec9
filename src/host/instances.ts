import type { BarStore } from '../core/bars/bar-store.ts';
import { DAY } from '../core/bars/interval.ts';
import type { Algorithm } from '../core/engine/algorithm-choice.ts';
import type { Definition } from '../core/engine/definition/indicator.ts';
import { AS_SEEN, cautionsAt, type Layout } from '../core/engine/definition/layout.ts';
import { mapValues, type Parameters, sourcesOf } from '../core/engine/definition/parameters.ts';
import { columnIn } from '../core/engine/definition/price-source.ts';
import {
  allFormulas,
  formingTimeframes,
  type Formula,
  readsField,
} from '../core/engine/formula.ts';
import { type Needs, needsOf, settledFrom, symbolsIn } from '../core/engine/lookback.ts';
import { MAX_LENGTH } from '../core/engine/limits.ts';
import type { Graph } from '../core/engine/graph/graph.ts';
import type { Series } from '../core/engine/series.ts';
import { createStudy, drawnSeries, seriesOf, type Study } from '../core/engine/study.ts';
import { barsPerPeriod, checkTimeframe } from '../core/engine/timeframe.ts';
import type { World } from '../core/engine/world.ts';
import type { Signal } from '../analysis/backtest.ts';
import { reportOf, type StrategyReport } from '../analysis/strategy/report.ts';
import { DrawnStudy } from './drawn-study.ts';
import { attempt, mapOutcome } from './outcome.ts';
import type { InstanceReport, Outcome, Problem, Slice, Span } from './protocol.ts';
import { parseReference } from './source-reference.ts';

export interface Recipe {
  readonly definition: Definition;
  readonly parameters: Parameters;
  readonly algorithm: Algorithm;
  readonly timeframe?: string;
}

interface Instance {
  /** What it was made from. While all of these stay the same, so does the instance. */
  readonly ingredients: readonly unknown[];
  readonly drawing: DrawnStudy;
  readonly report: Omit<InstanceReport, 'isStrategy'>;
  readonly formulas: readonly Formula[];
  /** If it looks ahead, makes it as it was at the time; and what that has made. */
  readonly drawHonestly?: () => DrawnStudy;
  honest?: DrawnStudy;
  /** Where it had settled, when there were so many bars. */
  settled?: { readonly from: number; readonly count: number };
}

type Sources = ReadonlyMap<string, Instance>;

const LOOP = 'Its sources form a loop. Choose another source in its settings.';

/** The indicators on the chart. One that fails takes only those that read it along. */
export class Instances {
  readonly #graph: Graph;
  readonly #bars: BarStore;
  readonly #world: World;
  readonly #instances = new Map<string, Instance>();
  /** The formulas of those that were not run, since they lack another symbol. */
  #waiting: Formula[] = [];

  constructor(graph: Graph, bars: BarStore, world: World) {
    this.#graph = graph;
    this.#bars = bars;
    this.#world = world;
  }

  /** Makes the instances these and no others. `starting` is called just before each is computed. */
  apply(
    recipes: Readonly<Record<string, Outcome<Recipe>>>,
    starting: (id: string) => void,
  ): Record<string, Outcome<InstanceReport>> {
    for (const id of this.#instances.keys()) if (!Object.hasOwn(recipes, id)) this.#drop(id);
    this.#waiting = [];
    const outcomes = new Map<string, Outcome<Instance>>();

    const build = (id: string, recipe: Recipe): Instance => {
      const ids = sourcesOf(recipe.definition.parameters, recipe.parameters).flatMap(
        (source) => parseReference(source)?.instance ?? [],
      );
      const sources = new Map(ids.map((other) => [other, sourceOf(other)]));
      starting(id);
      return this.#compute(id, recipe, sources);
    };

    const settle = (id: string): Outcome<Instance> => {
      if (outcomes.has(id)) return outcomes.get(id)!;
      // Whoever asks for it again before it is done has come round in a loop.
      outcomes.set(id, { problem: { message: LOOP } });
      const recipe = recipes[id];
      const outcome = 'value' in recipe ? attempt(() => build(id, recipe.value)) : recipe;
      if ('problem' in outcome) this.#drop(id);
      outcomes.set(id, outcome);
      return outcome;
    };

    const sourceOf = (id: string): Instance => {
      if (!Object.hasOwn(recipes, id))
        throw new Error('Its source was removed. Choose another in its settings.');
      const outcome = settle(id);
      if ('value' in outcome) return outcome.value;
      throw new Error(outcome.problem.message === LOOP ? LOOP : 'Its source has no values.');
    };

    const reports = mapValues(recipes, (_, id) =>
      mapOutcome(settle(id), ({ report, drawing }) => ({
        ...report,
        isStrategy: drawing.ledger !== undefined,
      })),
    );
    this.#graph.update();
    return reports;
  }

  invalidate(bar: number): void {
    for (const instance of this.#instances.values()) {
      instance.drawing.invalidate(bar);
      if (bar === 0) instance.settled = undefined;
    }
  }

  /** Whether any may have carried on without a symbol that it asked for. */
  get hasRequests(): boolean {
    return [...this.#instances.values()].some(makesRequests);
  }

  needs(): Needs {
    const formulas = [...this.#instances.values()].flatMap((instance) => instance.formulas);
    return needsOf([...formulas, ...this.#waiting], this.#bars.interval || DAY);
  }

  /** An instance that has failed on a later bar has a problem in place of its traces. */
  cut(span: Span): Pick<Slice, 'traces' | 'fills' | 'pictures' | 'settledFrom' | 'problems'> {
    const problems: Record<string, Problem> = {};
    const cuts = [...this.#instances].flatMap(([id, { drawing }]) => {
      const outcome = attempt(() => ({
        id,
        traces: drawing.traces(span),
        fills: drawing.fills(span),
        picture: drawing.picture,
      }));
      if ('problem' in outcome) problems[id] = outcome.problem;
      return 'value' in outcome ? [outcome.value] : [];
    });
    return {
      problems,
      settledFrom: Object.fromEntries(cuts.map(({ id }) => [id, this.#settledFrom(id)])),
      traces: Object.fromEntries(cuts.map(({ id, traces }) => [id, traces])),
      fills: Object.fromEntries(cuts.map(({ id, fills }) => [id, fills])),
      pictures: Object.fromEntries(
        cuts.flatMap(({ id, picture }) => (picture ? [[id, picture]] : [])),
      ),
    };
  }

  /** There are none of an instance that has failed, as for `cut`. */
  values(id: string, from: number, to: number): Record<string, Float64Array> {
    const outcome = attempt(() => this.#instances.get(id)?.drawing.values(from, to) ?? {});
    return 'value' in outcome ? outcome.value : {};
  }

  /** There is none of an instance that is no strategy, or that has failed. */
  strategyReport(id: string): StrategyReport | undefined {
    const instance = this.#instances.get(id);
    const outcome = attempt(() => {
      if (!instance?.drawing.ledger) return undefined;
      const honest = (instance.honest ??= instance.drawHonestly?.())?.ledger;
      return reportOf(instance.drawing.ledger, this.#bars, honest);
    });
    return 'value' in outcome ? outcome.value : undefined;
  }

  /** `name` is `<instance>.<output>`. */
  signal(name: string): Signal {
    const { instance = '', output = '' } = parseReference(name) ?? {};
    const drawing = this.#instances.get(instance)?.drawing;
    if (!drawing)
      throw new Error('The indicator of a signal is not on the chart, or has no values.');
    return drawing.signal(output);
  }

  #settledFrom(id: string): number {
    const instance = this.#instances.get(id)!;
    const { length: count } = this.#bars;
    const { settled } = instance;
    if (settled && (settled.from < settled.count || settled.count === count)) return settled.from;
    const from = Math.min(count, settledFrom(instance.formulas, this.#bars));
    instance.settled = { from, count };
    return from;
  }

  #compute(id: string, recipe: Recipe, sources: Sources): Instance {
    const ingredients = [
      recipe.definition,
      recipe.algorithm,
      recipe.timeframe,
      JSON.stringify(recipe.parameters),
      ...sources.values(),
    ];
    let instance = this.#instances.get(id);
    const isCurrent =
      instance?.ingredients.every((ingredient, n) => ingredient === ingredients[n]) &&
      [...instance.drawing.study.called].every(
        ([name, callee]) => this.#world.definitionOf(name) === callee,
      );
    if (!instance || !isCurrent) {
      this.#drop(id);
      instance = { ingredients, ...this.#create(recipe, sources) };
      this.#instances.set(id, instance);
    }
    try {
      instance.drawing.compute();
    } catch (error) {
      // A program asks for its symbols as it runs.
      if (makesRequests(instance)) this.#waiting.push(...instance.formulas);
      throw error;
    }
    return instance;
  }

  #create(recipe: Recipe, sources: Sources): Omit<Instance, 'ingredients'> {
    const outputOf = (source: unknown): Series | undefined => {
      const reference = parseReference(source);
      return (
        reference && seriesOf(sources.get(reference.instance)!.drawing.study, reference.output)
      );
    };
    const { timeframe } = recipe;
    checkTimeframe(this.#bars, timeframe);
    const studyAt = (parameters: Parameters): Study =>
      createStudy(recipe.definition, parameters, this.#world, {
        algorithm: recipe.algorithm,
        timeframe,
        marksOnce: true,
        outputOf,
      });
    const own = studyAt(recipe.parameters);
    const study = { ...own, layout: stretched(own.layout, barsPerPeriod(this.#bars, timeframe)) };
    const { hasWindows, note } = study.choice;
    const formulas = drawnSeries(study).map(({ formula }) => formula);
    this.#checkSymbols(formulas);
    const format =
      study.layout.format === 'price' ? formatOfSource(recipe, sources) : study.layout.format;
    const cautions = cautionsAt(study.layout, this.#bars.interval);
    const looksAhead =
      !recipe.parameters[AS_SEEN] && cautions.some(({ kind }) => kind === 'look-ahead');
    const drawHonestly = (): DrawnStudy =>
      new DrawnStudy(this.#graph, studyAt({ ...recipe.parameters, [AS_SEEN]: true }));
    return {
      ...(looksAhead && { drawHonestly }),
      drawing: new DrawnStudy(this.#graph, study),
      formulas,
      report: {
        layout: {
          ...study.layout,
          format,
          cautions,
        },
        readsVolume: readsField(formulas, 'volume'),
        hasWindows,
        repaints: formingTimeframes(formulas).length > 0,
        note,
      },
    };
  }

  #checkSymbols(formulas: readonly Formula[]): void {
    try {
      for (const symbol of symbolsIn(formulas)) this.#world.barsOf(symbol);
    } catch (error) {
      this.#waiting.push(...formulas);
      throw error;
    }
  }

  #drop(id: string): void {
    const { drawing, honest } = this.#instances.get(id) ?? {};
    for (const study of [drawing, honest]) study?.release();
    this.#instances.delete(id);
  }
}

function makesRequests({ formulas }: Instance): boolean {
  return [...allFormulas(formulas)].some((each) => each.kind === 'machine' && each.requests);
}

/** An average of RSI, or of volume, is not a price. */
function formatOfSource({ definition, parameters }: Recipe, sources: Sources): Layout['format'] {
  const [source] = sourcesOf(definition.parameters, parameters);
  const reference = parseReference(source);
  if (reference) return sources.get(reference.instance)!.report.layout.format;
  if (columnIn(source) !== undefined) return 'number';
  return source === 'volume' ? 'volume' : 'price';
}

/** A drawing offset counts the indicator's own bars, each of which is so many of the chart's. */
function stretched(layout: Layout, ratio: number): Layout {
  const scale = (offset: number): number =>
    Math.max(-MAX_LENGTH, Math.min(MAX_LENGTH, Math.round(offset * ratio)));
  return {
    ...layout,
    outputs: mapValues(layout.outputs, (plot) =>
      plot.offset ? { ...plot, offset: scale(plot.offset) } : plot,
    ),
  };
}
