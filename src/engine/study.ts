import { barSeries } from './bar-series.ts';
import type { Definition } from './definition/indicator.ts';
import type { Layout } from './definition/layout.ts';
import { mapValues, type Parameters, resolveParameters } from './definition/parameters.ts';
import type { Styled } from './definition/styled.ts';
import { checkSize } from './formula.ts';
import { LoopCompiler } from './kernels/loop-compiler.ts';
import { show } from './limits.ts';
import { Series } from './series.ts';

/** An indicator at one set of parameters: its series, and how they are drawn. */
export interface Study {
  readonly layout: Layout;
  readonly outputs: Readonly<Record<string, Styled>>;
  readonly compiler: LoopCompiler;
}

const compilers = new WeakMap<Definition, LoopCompiler>();

/** Checks the parameters, and runs the definition's `compute` on them. */
export function createStudy(
  definition: Definition,
  parameters: Parameters,
  sourceSeries: (source: unknown) => Series | undefined,
): Study {
  const { id } = definition;
  const values = resolveParameters(id, definition.parameters, parameters, sourceSeries);
  const layout = definition.layout(values);
  const computed = definition.compute(barSeries, values) as Parameters | undefined;
  const outputs = mapValues(layout.outputs, (_, name) => {
    const output = computed?.[name];
    const styled = output instanceof Series ? { series: output } : output;
    if (isStyled(styled)) return styled;
    throw new TypeError(`${id}: compute must return a series as "${name}", not ${show(output)}.`);
  });
  checkSize(Object.values(outputs).map(({ series }) => series.formula));

  const compiler = compilers.get(definition) ?? new LoopCompiler();
  compilers.set(definition, compiler);
  return { layout, outputs, compiler };
}

/** The series of one output, for another indicator to read. */
export function seriesOf({ outputs }: Study, name: string): Series {
  if (Object.hasOwn(outputs, name)) return outputs[name].series;
  const names = Object.keys(outputs).join(', ');
  throw new RangeError(`The source has no output ${show(name)}. Its outputs are ${names}.`);
}

function isStyled(value: unknown): value is Styled {
  return (
    (value as Partial<Styled> | undefined)?.series instanceof Series &&
    Object.values(value as Styled).every((part) => part === undefined || part instanceof Series)
  );
}
