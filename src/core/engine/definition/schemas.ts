/* Checks definitions twice: when a script declares one, and when one comes out of the sandbox. */
import * as z from 'zod';
import { MAX_LENGTH } from '../limits.ts';
import { type Color, COLOR_RULE, isColor } from './color.ts';
import { CATEGORIES, type Category, type Descriptor } from './descriptor.ts';
import { type Input, MAX_ROWS } from './input.ts';
import { DASHES, FORMATS, type Layout, STYLES } from './layout.ts';
import { PRICE_SOURCES } from './price-source.ts';
import { MAX_SHAPES, type Picture } from './sketch.ts';

const MAX_PLOTS = 64;

const name = z.string().trim().min(1).max(120);
const prose = z.string().max(20_000);
export const colorSchema = z.custom<Color>(isColor, `must be ${COLOR_RULE}`);

const INPUT_RULE = 'must be made with input.int(), input.float() or another input';

const labelled = { label: name.optional(), description: prose.optional() };

const plainInputSchema = z.discriminatedUnion(
  'type',
  [
    z.object({
      ...labelled,
      type: z.enum(['int', 'float']),
      default: z.number(),
      min: z.number().optional(),
      max: z.number().optional(),
      step: z.number().positive().optional(),
    }),
    z.object({ ...labelled, type: z.literal('bool'), default: z.boolean() }),
    z.object({
      ...labelled,
      type: z.literal('choice'),
      default: name,
      options: z.array(name).min(1).max(200),
      labels: z.record(name, name).optional(),
    }),
    z.object({ ...labelled, type: z.enum(['timeframe', 'symbol']), default: name }),
    z.object({ ...labelled, type: z.literal('color'), default: colorSchema }),
    z.object({ ...labelled, type: z.literal('source'), default: z.enum(PRICE_SOURCES) }),
  ],
  INPUT_RULE,
);

const inputSchema: z.ZodType<Input> = z.discriminatedUnion(
  'type',
  [
    plainInputSchema,
    z.object({
      ...labelled,
      type: z.literal('list'),
      fields: z.record(name, plainInputSchema),
      default: z.array(z.record(name, z.unknown())).max(MAX_ROWS),
    }),
  ],
  INPUT_RULE,
);

const plotSchema = z.object({
  label: name.optional(),
  style: z.enum(STYLES).optional(),
  color: colorSchema.optional(),
  shades: z.record(name, colorSchema).optional(),
  breaks: z.boolean().optional(),
  width: z.number().min(1).max(4).optional(),
  dash: z.enum(DASHES).optional(),
  offset: z.int().min(-MAX_LENGTH).max(MAX_LENGTH).optional(),
  autoscale: z.boolean().optional(),
  visible: z.boolean().optional(),
  alert: name.optional(),
});

const edge = z.union([name, z.number()]);

const layoutFields = {
  outputs: z
    .record(name, plotSchema)
    .refine((outputs) => Object.keys(outputs).length <= MAX_PLOTS, `may be at most ${MAX_PLOTS}`),
  fills: z
    .array(
      z.object({
        between: z.tuple([edge, edge]),
        color: colorSchema.optional(),
        colorBelow: colorSchema.optional(),
        opacity: z.number().min(0).max(1).optional(),
      }),
    )
    .max(1000),
  levels: z.array(z.number()).max(MAX_PLOTS),
  format: z.enum(FORMATS),
  range: z.tuple([z.number(), z.number()]).optional(),
};

export const layoutSchema: z.ZodType<Layout> = z.object(layoutFields).check(({ value, issues }) => {
  for (const side of value.fills.flatMap(({ between }) => between)) {
    if (typeof side === 'string' && !Object.hasOwn(value.outputs, side)) {
      issues.push({
        code: 'custom',
        input: side,
        path: ['fills'],
        message: `"${side}" is not an output`,
      });
    }
  }
});

export const aboutSchema = z.object({
  id: z.string().min(1).max(200),
  name,
  short: name,
  aliases: z.array(name).max(20),
  keywords: z.array(name).max(20),
  category: z.enum(Object.keys(CATEGORIES) as Category[]),
  description: prose,
  pane: z.enum(['price', 'separate']),
  parameters: z.record(name, inputSchema),
  presets: z.record(name, z.record(name, z.unknown())).optional(),
  formula: prose.optional(),
  differences: prose.optional(),
  details: prose.optional(),
});

export const descriptorSchema: z.ZodType<Descriptor> = aboutSchema.extend(layoutFields);

const point = z.tuple([z.number(), z.number()]);
const words = z.string().transform((text) => text.slice(0, 200));
const tint = { color: colorSchema.optional(), opacity: z.number().min(0).max(1).optional() };
const cell = z.object({
  ...tint,
  text: z.union([words, z.number(), z.nan()]),
  background: colorSchema.optional(),
});

export const pictureSchema: z.ZodType<Picture> = z.object({
  labels: z
    .array(z.object({ at: point, text: words, color: tint.color, below: z.boolean().optional() }))
    .max(MAX_SHAPES),
  lines: z
    .array(
      plotSchema
        .pick({ color: true, width: true, dash: true })
        .extend({ from: point, to: point, extend: z.boolean().optional() }),
    )
    .max(MAX_SHAPES),
  boxes: z.array(z.object({ ...tint, from: point, to: point })).max(MAX_SHAPES),
  table: z.array(z.array(cell).max(40)).max(40),
});

/** Parses `value`, or throws an error that names the first thing wrong with it and where. */
export function parse<T>(schema: z.ZodType<T>, value: unknown, owner: string): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  throw new TypeError(`${[owner, path.join('.'), message].filter(Boolean).join(': ')}.`);
}
