/* What a research script gives back. It is stored with the script, so its parts only ever gain keys. */
import * as z from 'zod';

export const MAX_ITEMS = 500;
export const MAX_ROWS = 5000;
export const MAX_COLUMNS = 100;
export const MAX_POINTS = 5000;

const text = z.string().transform((whole) => whole.slice(0, 2000));
const number = z.union([z.number(), z.nan()]);
const points = z.array(number).max(MAX_POINTS);
const names = z.array(text).max(MAX_COLUMNS);

const item = z.discriminatedUnion('kind', [
  z.object({ kind: z.enum(['text', 'load']), text }),
  z.object({
    kind: z.literal('table'),
    title: text,
    columns: names,
    rows: z.array(z.array(z.union([text, number])).max(MAX_COLUMNS)).max(MAX_ROWS),
  }),
  z.object({
    kind: z.enum(['lines', 'histogram', 'scatter']),
    title: text,
    xLabel: text,
    x: points,
    series: z.array(z.object({ label: text, y: points })).max(MAX_COLUMNS),
  }),
  z.object({
    kind: z.literal('heat-map'),
    title: text,
    rows: names,
    columns: names,
    values: z.array(points).max(MAX_COLUMNS),
  }),
]);

export const reportSchema = z.object({
  items: z.array(item).max(MAX_ITEMS + 1),
  /** What ended it early. */
  problem: z.object({ message: text, line: z.int().positive().optional() }).optional(),
});

export type ReportItem = z.output<typeof item>;
export type ResearchReport = z.output<typeof reportSchema>;
