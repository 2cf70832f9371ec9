/* `custom_metadata`: how other tools describe a script, whose code they keep elsewhere. */
import * as z from 'zod';
import { type Descriptor, scriptId } from '../../core/engine/definition/descriptor.ts';
import { isPriceSource } from '../../core/engine/definition/price-source.ts';
import { mapValues } from '../../core/engine/definition/parameters.ts';

const STYLES = new Map([
  [0, 'line'],
  [1, 'histogram'],
  [3, 'dots'],
  [4, 'area'],
  [5, 'columns'],
  [6, 'circles'],
  [9, 'step'],
]);
const HEX = /^#[\da-f]{6}$/i;

const schema = z.object({
  display_name: z.string().nullish(),
  parameters: z
    .record(
      z.string(),
      z.object({
        type: z.string().nullish(),
        default: z.unknown().optional(),
        min: z.number().nullish(),
        max: z.number().nullish(),
        description: z.string().nullish(),
      }),
    )
    .default({}),
  input_series: z.array(z.string()).default([]),
  output_columns: z
    .array(
      z.object({
        name: z.string(),
        display_name: z.string().nullish(),
        plot: z
          .object({
            style: z.number().nullish(),
            color: z.string().nullish(),
            linewidth: z.number().nullish(),
            visible: z.boolean().nullish(),
          })
          .nullish(),
      }),
    )
    .default([]),
  filled_areas: z
    .array(
      z.object({
        series1: z.string(),
        series2: z.string(),
        color: z.string().nullish(),
        opacity: z.number().nullish(),
      }),
    )
    .default([]),
  pane: z.enum(['price', 'separate']).catch('separate'),
});

export type Metadata = z.output<typeof schema>;

/** One that cannot be understood is kept in the document, but not used. */
export function metadataOf(value: unknown): Metadata | undefined {
  return schema.safeParse(value).data;
}

export function describeScript({ name, parameters, outputs, fills, pane }: Descriptor): Metadata {
  const styleOf = (style: string = 'line'): number =>
    [...STYLES].find(([, known]) => known === style)?.[0] ?? 3;
  return {
    display_name: name,
    parameters: mapValues(parameters, (input) => ({
      type: input.type,
      default: input.default,
      description: input.description,
      ...('min' in input && { min: input.min }),
      ...('max' in input && { max: input.max }),
    })),
    input_series: Object.values(parameters).flatMap((input) =>
      input.type === 'source' ? [input.default] : [],
    ),
    output_columns: Object.entries(outputs).map(
      ([output, { label, style, color, width, visible = true }]) => ({
        name: output,
        display_name: label ?? output,
        plot: {
          style: styleOf(style),
          color: color?.startsWith('#') ? color : undefined,
          linewidth: width,
          visible,
        },
      }),
    ),
    filled_areas: fills.flatMap(({ between: [series1, series2], color, opacity }) =>
      typeof series1 === 'string' && typeof series2 === 'string'
        ? [{ series1, series2, color: color?.startsWith('#') ? color : undefined, opacity }]
        : [],
    ),
    pane,
  };
}

/** A script with the declarations that some metadata gives, whose formulas are still to be written. */
export function scriptFrom(id: string, metadata: Metadata): string {
  const text = (value: unknown): string => JSON.stringify(value);
  const hex = (color: string | null | undefined): string | undefined =>
    color && HEX.test(color) ? color : undefined;
  const inputs = Object.entries(metadata.parameters).map(
    ([name, { type, default: usual, min, max, description }]) => {
      const more = text({
        min: min ?? undefined,
        max: max ?? undefined,
        description: description ?? undefined,
      });
      const call =
        typeof usual === 'number'
          ? `${type === 'int' ? 'int' : 'float'}(${usual}, ${more})`
          : typeof usual === 'boolean'
            ? `bool(${usual})`
            : isPriceSource(usual)
              ? `source(${text(usual)})`
              : `choice(${text(String(usual))}, [${text(String(usual))}])`;
      return `    ${text(name)}: input.${call},\n`;
    },
  );
  const columns =
    metadata.output_columns.length > 0 ? metadata.output_columns : [{ name: 'value' }];
  const outputs = columns.map(({ name, display_name: label, plot }) => {
    const width = plot?.linewidth ? Math.max(1, Math.min(4, plot.linewidth)) : undefined;
    const look = {
      label: label ?? undefined,
      style: STYLES.get(plot?.style ?? 0),
      color: hex(plot?.color),
      width,
      visible: plot?.visible ?? undefined,
    };
    return `    ${text(name)}: ${text(look)},\n`;
  });
  const fills = metadata.filled_areas.map(({ series1, series2, color, opacity }) => ({
    between: [series1, series2],
    color: hex(color),
    opacity: opacity ?? undefined,
  }));
  const source = metadata.input_series.find(isPriceSource) ?? 'close';
  // The name makes the id, which the indicator on the chart is waiting for.
  const shown = metadata.display_name ?? '';
  const name = scriptId(shown) === id ? shown : id.replace(/^custom_/, '').replaceAll('_', ' ');
  return `import { indicator, input } from 'sash-studio';

export default indicator({
  name: ${text(name)},
  pane: '${metadata.pane}',
  parameters: {
${inputs.join('')}  },
  outputs: {
${outputs.join('')}  },
  fills: ${text(fills)},
  // The workspace did not carry the formulas. Write each in place of bars.${source}.
  compute: (bars, parameters) => ({
${columns.map((column) => `    ${text(column.name)}: bars.${source},\n`).join('')}  }),
});
`;
}
