import { BarStore } from '../../core/bars/bar-store.ts';
import { barAt, type Bars } from '../../core/bars/bars.ts';
import { dependencyOrder } from '../../core/engine/formula.ts';
import { Graph } from '../../core/engine/graph/graph.ts';
import { drawnSeries, type Study } from '../../core/engine/study.ts';
import { type Operator, operators } from '../../core/swag/index.ts';
import type { OperatorId } from './operator-list.ts';

export type SomeOperator = Operator<unknown, unknown, unknown> & {
  readonly invert?: (total: unknown, part: unknown) => unknown;
};

/** An operator, and real inputs to give it. */
export interface Subject {
  readonly operator: SomeOperator;
  readonly inputs: readonly unknown[];
  /** The answer for a window, worked out apart from the operator, where it would round. */
  readonly exact?: (window: readonly number[]) => number;
}

const BLOOM = { bits: 1024, hashes: 3 };

/** Neumaier's compensated sum, which is right to the last bit or so whatever the sizes of its terms. */
function exactSum(values: readonly number[]): number {
  let [sum, lost] = [0, 0];
  for (const value of values) {
    const next = sum + value;
    lost += Math.abs(sum) >= Math.abs(value) ? sum - next + value : value - next + sum;
    sum = next;
  }
  return sum + lost;
}

const exactMean = (values: readonly number[]): number => exactSum(values) / values.length;

const EXACT: Partial<Record<OperatorId, Subject['exact']>> = {
  sum: exactSum,
  mean: exactMean,
  geometricMean: (values) => Math.exp(exactMean(values.map(Math.log))),
  variance(values) {
    const mean = exactMean(values);
    return exactMean(values.map((value) => (value - mean) ** 2));
  },
};

function checked(inputs: unknown[]): unknown[] {
  if (inputs.length === 0)
    throw new RangeError('The chart has no values to run on. Choose other data.');
  return inputs;
}

export function operatorSubject(id: OperatorId, bars: Bars): Subject {
  const present = [...bars.close.keys()].filter((bar) => Number.isFinite(bars.close[bar]));
  const inputAt = (bar: number): unknown => {
    if (id === 'argMin' || id === 'argMax') return { key: bar, value: bars.close[bar] };
    return id === 'ohlcv' ? barAt(bars, bar) : bars.close[bar];
  };
  const operator = id === 'bloom' ? operators.bloom(BLOOM.bits, BLOOM.hashes) : operators[id];
  return {
    operator: operator as SomeOperator,
    inputs: checked(present.map(inputAt)),
    exact: EXACT[id],
  };
}

/** An indicator's first sliding aggregate, with the values that flow into it. */
export function indicatorSubject(study: Study, bars: Bars, size: number): Subject {
  const formulas = [...dependencyOrder(drawnSeries(study).map(({ formula }) => formula))];
  const window = formulas
    .filter((formula) => formula.kind === 'machine')
    .find(({ operator }) => operator);
  if (!window?.operator)
    throw new RangeError('It has no sliding aggregate, so every algorithm would do the same.');
  const store = new BarStore(bars);
  const graph = new Graph(store, () => store);
  const columns = graph.read(graph.record(window.inputs, study.compiler));
  const rows = Array.from(bars.time, (_, bar) => columns.map((column) => column[bar])).filter(
    (row) => row.every(Number.isFinite),
  );
  const { operator } = window;
  return {
    operator: { ...operator, lower: (partial) => operator.lower(partial, size) } as SomeOperator,
    inputs: checked(rows.map((row) => (row.length === 1 ? row[0] : row))),
  };
}
