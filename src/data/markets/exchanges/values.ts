/* The values that exchanges send, checked as they come in. */
import * as z from 'zod';

/** A number, or one in a string. An empty string or a null must not pass for zero. */
export const amount = z.union([
  z.number(),
  z
    .string()
    .regex(/^-?\d+(\.\d+)?(e[+-]?\d+)?$/i)
    .transform(Number),
]);

export const isoTime = z.string().transform(Date.parse).pipe(z.number());

/** The items of a list that fit a schema. One odd market must not hide all the others. */
export function fitting<Item>(schema: z.ZodType<Item>, items: readonly unknown[]): Item[] {
  return items.flatMap((item) => schema.safeParse(item).data ?? []);
}

/** What a message calls itself. */
export function fieldOf(message: unknown, name: string): unknown {
  return (message as Record<string, unknown> | null | undefined)?.[name];
}
