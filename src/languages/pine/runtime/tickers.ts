/* A ticker is a symbol's name, perhaps after a mark for the kind of its bars. */
import type { Facts } from '../../../core/bars/dataset.ts';

/** The exchange that the chart's own symbol is said to be on. No other symbol has it. */
const OWN_PREFIX = 'SASH:';
const UNNAMED = 'CHART';
const HEIKIN_ASHI = '=HA=';

export interface Ticker {
  /** Absent for the chart's own. */
  readonly symbol?: string;
  readonly isHeikinAshi: boolean;
}

export function ownTicker({ name = UNNAMED }: Facts): string {
  return OWN_PREFIX + name.replaceAll(':', ' ');
}

/** The empty ticker is that of the bars at hand. */
export function standardTicker(ticker: string): string {
  return (ticker || '').replace(HEIKIN_ASHI, '');
}

export function heikinAshiTicker(ticker: string): string {
  return HEIKIN_ASHI + standardTicker(ticker);
}

export function partsOf(ticker: string): { prefix: string; name: string } {
  const whole = standardTicker(ticker);
  const colon = whole.indexOf(':');
  return { prefix: whole.slice(0, Math.max(0, colon)), name: whole.slice(colon + 1) };
}

export function isHeikinAshi(ticker: string): boolean {
  return (ticker || '').startsWith(HEIKIN_ASHI);
}

/** `chart` has the facts of the chart's own bars. */
export function parseTicker(ticker: string, chart: Facts): Ticker {
  const name = standardTicker(ticker).trim();
  const own = ownTicker(chart);
  const isOwn = name === '' || name === own || OWN_PREFIX + name === own;
  return { symbol: isOwn ? undefined : name, isHeikinAshi: isHeikinAshi(ticker) };
}
