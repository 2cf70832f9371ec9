import * as z from 'zod';
import { parse } from '../engine/definition/schemas.ts';

/** How a broker treats a strategy. All that is left out is as on TradingView. */
export interface BrokerRules {
  /** By default 1,000,000. */
  readonly capital?: number;
  /** The size of an order that states none, in the unit of `sizing`. By default 1. */
  readonly size?: number;
  readonly sizing?: 'units' | 'cash' | 'percent-of-equity';
  /** When cash becomes a quantity: by default as an order is placed, in whole steps, or exactly at its fill. */
  readonly sizedAt?: 'placing' | 'fill';
  /** For each fill, in the unit of `commissionType`. */
  readonly commission?: number;
  readonly commissionType?: 'percent' | 'per-unit' | 'per-order';
  /** In ticks, against market and stop orders. */
  readonly slippage?: number;
  /** How many ticks the price must pass a limit by to fill it. */
  readonly limitMargin?: number;
  /** How many entries can be open in one direction. By default 1. */
  readonly pyramiding?: number;
  /** The percent of a position's value that the equity must cover. With 0, the default, it need not. */
  readonly marginLong?: number;
  readonly marginShort?: number;
  /** Whether orders can fill at the close of the bar that placed them, and not only from the next open. */
  readonly fillsOnClose?: boolean;
  /** Which trade an exit closes: the oldest, by default, or the one that it was placed for. */
  readonly closes?: 'oldest' | 'named';
  /** Which extreme a bar visits first: the one nearer its open, by default, or the one against the position. */
  readonly path?: 'nearer' | 'adverse';
}

const amount = z.number().min(0);

const rulesSchema = z.strictObject({
  capital: amount.default(1_000_000),
  size: amount.default(1),
  sizing: z.enum(['units', 'cash', 'percent-of-equity']).default('units'),
  sizedAt: z.enum(['placing', 'fill']).default('placing'),
  commission: amount.default(0),
  commissionType: z.enum(['percent', 'per-unit', 'per-order']).default('percent'),
  slippage: amount.default(0),
  limitMargin: amount.default(0),
  pyramiding: amount.default(1),
  marginLong: amount.default(0),
  marginShort: amount.default(0),
  fillsOnClose: z.boolean().default(false),
  closes: z.enum(['oldest', 'named']).default('oldest'),
  path: z.enum(['nearer', 'adverse']).default('nearer'),
});

export type Terms = Required<BrokerRules>;

export function termsOf(rules: BrokerRules): Terms {
  return parse(rulesSchema, rules, "The strategy's rules");
}

export function commissionOn(
  { commission, commissionType }: Terms,
  units: number,
  price: number,
): number {
  if (commissionType === 'per-order') return commission;
  return units * (commissionType === 'percent' ? (Math.abs(price) * commission) / 100 : commission);
}
