import { type Definition, priceSeries } from '../engine/definition/indicator.ts';
import type { Layout } from '../engine/definition/layout.ts';
import { mapValues, sourcesOf } from '../engine/definition/parameters.ts';
import { readsField } from '../engine/formula.ts';
import type { Graph } from '../engine/graph/graph.ts';
import { createStudy, seriesOf } from '../engine/study.ts';
import { Drawing } from './drawing.ts';
import { attempt, mapOutcome } from './outcome.ts';
import type { InstanceReport, Outcome, Plan, PlannedInstance, Slice, Span } from './protocol.ts';
import { parseReference } from './source-reference.ts';

interface Instance {
  /** What it was made from. While all of these stay the same, so does the instance. */
  readonly ingredients: readonly unknown[];
  readonly drawing: Drawing;
  readonly report: InstanceReport;
}

/** The indicators on the chart. One that fails takes only those that read it along. */
export class Instances {
  readonly #graph: Graph;
  readonly #instances = new Map<string, Instance>();

  constructor(graph: Graph) {
    this.#graph = graph;
  }

  /** Makes the instances those of the plan. `start` is called just before each is computed. */
  apply(
    plan: Plan['instances'],
    start: (indicator: string) => Definition,
  ): Record<string, Outcome<InstanceReport>> {
    for (const id of this.#instances.keys()) if (!Object.hasOwn(plan, id)) this.#drop(id);
    const outcomes = new Map<string, Outcome<Instance> | 'pending'>();

    const settle = (id: string): Outcome<Instance> => {
      const known = outcomes.get(id);
      if (known === 'pending') return { problem: { message: LOOP } };
      if (known) return known;
      outcomes.set(id, 'pending');
      const outcome = attempt(() => {
        const sources = sourceIds(start(plan[id].indicator), plan[id]).map(
          (other) => [other, sourceOf(other)] as const,
        );
        return this.#compute(id, start(plan[id].indicator), plan[id], new Map(sources));
      });
      if ('problem' in outcome) this.#drop(id);
      outcomes.set(id, outcome);
      return outcome;
    };

    const sourceOf = (id: string): Instance => {
      if (!Object.hasOwn(plan, id))
        throw new Error('Its source was removed. Choose another in its settings.');
      const outcome = settle(id);
      if ('value' in outcome) return outcome.value;
      throw new Error(outcome.problem.message === LOOP ? LOOP : 'Its source has no values.');
    };

    const reports = mapValues(plan, (_, id) => mapOutcome(settle(id), ({ report }) => report));
    this.#graph.update();
    return reports;
  }

  invalidate(bar: number): void {
    for (const { drawing } of this.#instances.values()) drawing.invalidate(bar);
  }

  /** An instance that has failed on a later tick is left out; the next `apply` reports why. */
  traces(span: Span): Slice['traces'] {
    return Object.fromEntries(
      [...this.#instances].flatMap(([id, { drawing }]) => {
        const outcome = attempt(() => drawing.traces(span));
        return 'value' in outcome ? [[id, outcome.value]] : [];
      }),
    );
  }

  #compute(
    id: string,
    definition: Definition,
    planned: PlannedInstance,
    sources: ReadonlyMap<string, Instance>,
  ): Instance {
    const ingredients = [definition, JSON.stringify(planned.parameters), ...sources.values()];
    let instance = this.#instances.get(id);
    if (!instance?.ingredients.every((ingredient, n) => ingredient === ingredients[n])) {
      this.#drop(id);
      instance = { ingredients, ...this.#create(definition, planned, sources) };
      this.#instances.set(id, instance);
    }
    instance.drawing.compute();
    return instance;
  }

  #create(
    definition: Definition,
    planned: PlannedInstance,
    sources: ReadonlyMap<string, Instance>,
  ): Omit<Instance, 'ingredients'> {
    const study = createStudy(definition, planned.parameters, (source) => {
      const reference = parseReference(source);
      if (!reference) return priceSeries(source);
      return seriesOf(sources.get(reference.instance)!.drawing.study, reference.output);
    });
    const formulas = Object.values(study.outputs).map(({ series }) => series.formula);
    const format =
      study.layout.format === 'price'
        ? formatOfSource(definition, planned, sources)
        : study.layout.format;
    return {
      drawing: new Drawing(this.#graph, study),
      report: { layout: { ...study.layout, format }, readsVolume: readsField(formulas, 'volume') },
    };
  }

  #drop(id: string): void {
    this.#instances.get(id)?.drawing.release();
    this.#instances.delete(id);
  }
}

const LOOP = 'Its sources form a loop. Choose another source in its settings.';

function sourceIds(definition: Definition, planned: PlannedInstance): string[] {
  return sourcesOf(definition.parameters, planned.parameters).flatMap(
    (source) => parseReference(source)?.instance ?? [],
  );
}

/** An average of RSI, or of volume, is not a price. */
function formatOfSource(
  definition: Definition,
  planned: PlannedInstance,
  sources: ReadonlyMap<string, Instance>,
): Layout['format'] {
  const [source] = sourcesOf(definition.parameters, planned.parameters);
  const reference = parseReference(source);
  if (reference) return sources.get(reference.instance)!.report.layout.format;
  return source === 'volume' ? 'volume' : 'price';
}
