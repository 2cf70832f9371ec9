/* Scripts share the sandbox with the engine, so whatever comes out of it is checked here. */
import * as z from 'zod';
import { byField, FIELDS, firstOutOfOrder, MAX_BARS } from '../bars/bars.ts';
import { descriptorSchema, layoutSchema } from '../engine/definition/schemas.ts';
import type { BarFacts, Outcome, Report, Slice, Span } from '../session/protocol.ts';

const MAX_MESSAGE_CHARACTERS = 2000;

function outcomeOf<Value>(value: z.ZodType<Value>): z.ZodType<Outcome<Value>> {
  const message = z.string().transform((text) => text.slice(0, MAX_MESSAGE_CHARACTERS));
  return z
    .union([
      z.object({ value }),
      z.object({ problem: z.object({ message, line: z.int().positive().optional() }) }),
    ])
    .catch({ problem: { message: 'The engine gave an answer that makes no sense.' } });
}

export const catalogueReply = z.array(descriptorSchema);

export const scriptReply = outcomeOf(descriptorSchema);

export const factsReply: z.ZodType<BarFacts> = z.object({
  count: z.int().min(0).max(MAX_BARS),
  interval: z.number().positive(),
  decimals: z.int().min(0).max(330),
  hasVolume: z.boolean(),
});

export const reportReply: z.ZodType<Report> = z.object({
  scripts: z.record(z.string(), scriptReply),
  instances: z.record(
    z.string(),
    outcomeOf(z.object({ layout: layoutSchema, readsVolume: z.boolean() })),
  ),
});

const column = z.instanceof(Float64Array);
const trace = z.object({ last: column, min: column, max: column, shade: column.optional() });

const slice: z.ZodType<Slice> = z.object({
  bucket: z.number(),
  first: z.number(),
  count: z.number(),
  barCount: z.int().min(0).max(MAX_BARS),
  candles: z.object(byField(() => column)),
  traces: z.record(z.string(), z.record(z.string(), trace)),
});

/** The slice for a span, and no other. The chart library does not check its own input. */
export function sliceReply(span: Span): z.ZodType<Slice> {
  return slice.refine(
    ({ bucket, first, count, candles }) =>
      bucket === span.bucket &&
      first === span.first &&
      count === span.count &&
      candles.time.length <= count &&
      FIELDS.every((field) => candles[field].length === candles.time.length) &&
      firstOutOfOrder(candles.time) < 0,
    'is not the slice that was asked for',
  );
}
