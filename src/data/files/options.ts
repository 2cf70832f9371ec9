import * as z from 'zod';
import { calendarOf } from '../../core/bars/calendar.ts';
import { parseInterval } from '../../core/bars/interval.ts';

/** What a column can be. A clock is a time of day that goes with a date; `adjusted` is a close. */
export const ROLES = [
  'time',
  'clock',
  'symbol',
  'open',
  'high',
  'low',
  'close',
  'volume',
  'adjusted',
  'scale',
  'extra',
  'ignore',
] as const;
export type Role = (typeof ROLES)[number];

export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** A decimal mark. */
export type Mark = '.' | ',';

/** What the user can say about a file. Whatever is left out is worked out from the file. */
export interface ReadOptions {
  /** The role of each column, from the left. */
  readonly columns?: readonly Role[];
  readonly dateOrder?: DateOrder;
  readonly decimal?: Mark;
  /** Such as "windows-1251", for text with no byte-order mark. */
  readonly encoding?: string;
  /** The zone of times that name none, and the one that days and a session's hours are read in. */
  readonly timezone?: string;
  /** The market's hours, such as "0930-1600:23456", or a name such as "us-stocks", which brings its zone. */
  readonly session?: string;
  /** Whether a bar's time is that of its start, as is usual, or of its end. */
  readonly stamps?: 'start' | 'end';
  /** The step between prices. */
  readonly tick?: number;
  /** What one row is. */
  readonly rows?: 'bars' | 'trades';
  /** Bars are resampled to this. Trades become bars of it, or else of a minute. */
  readonly interval?: string;
  /** What prices are divided by. */
  readonly scale?: number;
  /** Whether to scale each bar's prices so that it closes at the adjusted close. */
  readonly adjusted?: boolean;
}

const schema = z.strictObject({
  columns: z.array(z.enum(ROLES)).optional(),
  dateOrder: z.enum(DATE_ORDERS).optional(),
  decimal: z.enum(['.', ',']).optional(),
  encoding: z.string().optional(),
  timezone: z.string().optional(),
  session: z.string().optional(),
  stamps: z.enum(['start', 'end']).optional(),
  tick: z.number().positive().optional(),
  rows: z.enum(['bars', 'trades']).optional(),
  interval: z.string().optional(),
  scale: z.number().positive().optional(),
  adjusted: z.boolean().optional(),
});

/** Refuses wrong options before a large file is read in vain. */
export function checkOptions(options: ReadOptions): void {
  const [issue] = schema.safeParse(options).error?.issues ?? [];
  if (issue)
    throw new RangeError(`${['Options', ...issue.path.map(String)].join('.')}: ${issue.message}.`);
  calendarOf(options);
  if (options.interval !== undefined) parseInterval(options.interval);
}

/** Those of some options that are the reader's. */
export function readOptionsIn(options: ReadOptions): ReadOptions {
  return z.object(schema.shape).parse(options);
}
