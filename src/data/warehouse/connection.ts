/* How a warehouse table is reached, and what its columns are. */
import * as z from 'zod';
import { isSession } from '../../core/bars/session.ts';
import { isZone } from '../../core/bars/zone.ts';
import { isAddress } from '../address.ts';
import { EXCHANGE_IDS } from '../markets/ticker.ts';

/** The usual name of each column. */
export const USUAL_COLUMNS = {
  symbol: 'ticker',
  period: 'period_seconds',
  time: 'timestamp',
  open: 'open',
  high: 'high',
  low: 'low',
  close: 'close',
  volume: 'volume',
};
export type Part = keyof typeof USUAL_COLUMNS;
export const PARTS = Object.keys(USUAL_COLUMNS) as Part[];
export const OPTIONAL_PARTS: readonly Part[] = ['period', 'volume'];

/** How many of each there are in a millisecond. */
export const TIME_UNITS = { s: 0.001, ms: 1, us: 1000, ns: 1e6 };

const address = z.string().refine(isAddress, 'must start with https:// or http://');

export const connectionSchema = z.looseObject({
  /** Of a metadata file; or with `table`, of a REST catalog. */
  url: address,
  /** Such as "market.bars". */
  table: z.string().optional(),
  /** What the catalog calls the warehouse, if it has several. */
  warehouse: z.string().optional(),
  /** Where the table's folder is served, if not where its metadata says. */
  storage: address.optional(),
  token: z.string().optional(),
  /** Those that differ from the usual. '' says that there is none. */
  columns: z.partialRecord(z.enum(PARTS), z.string()).optional(),
  /** For a time that is a plain integer. By default microseconds. */
  timeUnit: z.enum(['s', 'ms', 'us', 'ns']).optional(),
  /** What prices are divided by. */
  scale: z.number().positive().optional(),
  /** The zone of its days, and the hours of its markets. */
  timezone: z.string().refine(isZone, 'must be a time zone').optional(),
  session: z.string().refine(isSession, 'must be a session such as 0930-1600:23456').optional(),
  /** Where to get the ranges that the table lacks. */
  fill: z.enum(EXCHANGE_IDS).optional(),
});

export type Connection = z.output<typeof connectionSchema>;
