/* The functions that pipelines have beside the indicators. */
import { input, type Inputs } from '../../core/engine/definition/input.ts';
import type { Parameters } from '../../core/engine/definition/parameters.ts';

export interface Helper {
  readonly description: string;
  /** A default of NaN means that it must be given. */
  readonly parameters: Inputs;
  /** Whether it takes a whole list, rather than each series of one in turn. */
  readonly takesList?: boolean;
  /** Whether it takes two series, `a` and `b`, of which the first may be piped in. */
  readonly takesPair?: boolean;
  /** Whether a price is still a price afterwards. */
  readonly keepsUnits?: boolean;
  /** Why these arguments make no sense together, if they do not. */
  readonly refuse?: (values: Parameters) => string | false;
  /** Its code, from that of its input and its arguments. */
  readonly code: (source: string, values: Readonly<Record<string, string>>) => string;
}

const method = (name: string, description: string): Helper => ({
  description,
  parameters: {},
  code: (source) => `${source}.${name}()`,
});

const pair = (description: string, code: (a: string, b: string) => string): Helper => ({
  description,
  parameters: { a: input.source(), b: input.source() },
  takesPair: true,
  code: (a, { b }) => code(a, b),
});

const combineLists: Helper = {
  description: 'One series from a list, ignoring those that have no value.',
  parameters: { combine: input.choice('avg', ['avg', 'mean', 'max', 'min', 'sum']) },
  takesList: true,
  code: (list, { combine }) => `ta.combine(${list}, ${combine.replace('avg', 'mean')})`,
};

export const HELPERS: ReadonlyMap<string, Helper> = new Map(
  Object.entries<Helper>({
    abs: method('abs', 'The size, without the sign.'),
    log: method('log', 'The natural logarithm.'),
    sqrt: method('sqrt', 'The square root.'),
    round: {
      description: 'Rounded to so many decimals.',
      parameters: { decimals: input.int(0, { min: -300, max: 300 }) },
      keepsUnits: true,
      code: (source, { decimals }) => `${source}.round(${decimals})`,
    },
    crossover: pair(
      'Holds on the bar where a rises above b.',
      (a, b) => `ta.crossover(${a}, ${b})`,
    ),
    crossunder: pair(
      'Holds on the bar where a falls below b.',
      (a, b) => `ta.crossunder(${a}, ${b})`,
    ),
    min: { ...pair('The smaller of a and b.', (a, b) => `${a}.min(${b})`), keepsUnits: true },
    max: { ...pair('The larger of a and b.', (a, b) => `${a}.max(${b})`), keepsUnits: true },
    change: {
      description: 'The difference from n bars ago.',
      parameters: { n: input.length(1) },
      code: (source, { n }) => `ta.change(${source}, ${n})`,
    },
    lag: {
      description: 'The value n bars ago. n is at least 1: a pipeline cannot look ahead.',
      parameters: { n: input.length(1) },
      keepsUnits: true,
      code: (source, { n }) => `${source}.lag(${n})`,
    },
    sum: {
      description: 'The sum of the last values.',
      parameters: { length: input.length(20) },
      code: (source, { length }) => `ta.sum(${source}, ${length})`,
    },
    min_max_filter: {
      description: 'Limits the values to min…max.',
      parameters: { min: input.float(NaN), max: input.float(NaN) },
      keepsUnits: true,
      refuse: ({ min, max }) => Number(min) > Number(max) && 'min must not be above max.',
      code: (source, { min, max }) => `${source}.clamp(${min}, ${max})`,
    },
    adma: {
      description:
        "Kaufman's adaptive average, with long as its slow length and short as its fast.",
      parameters: { window: input.length(10), long: input.length(30), short: input.length(2) },
      keepsUnits: true,
      code: (source, { window, long, short }) => `ta.kama(${source}, ${window}, ${short}, ${long})`,
    },
    timeframe: {
      description: 'All that comes before it, computed on longer bars such as "1d".',
      parameters: { interval: input.timeframe('1d'), forming: input.bool(false) },
      keepsUnits: true,
      code: (source, { interval, forming }) =>
        `timeframe(${interval}, ${source}${forming === 'true' ? ', { forming: true }' : ''})`,
    },
    combine_lists: combineLists,
    combineLists,
  }),
);

/** What `fisher()` means with no argument. */
export const POINTWISE_FISHER: Helper = {
  description: '',
  parameters: {},
  code: (source) => `map([${source}], Math.atanh)`,
};

/** What `median()` means on a list. */
export const LIST_MEDIAN: Helper = {
  description: '',
  parameters: {},
  takesList: true,
  code: (list) => `ta.combine(${list}, 'median')`,
};
