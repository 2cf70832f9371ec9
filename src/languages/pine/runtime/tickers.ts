/* A ticker is a symbol's name, perhaps after a mark for the kind of its bars. */

/** Bars do not carry their symbol's name, so the chart's own has this one. */
export const OWN = { prefix: 'SASH', ticker: 'CHART' };
export const OWN_TICKER = `${OWN.prefix}:${OWN.ticker}`;

const HEIKIN_ASHI = '=HA=';

export interface Ticker {
  /** Absent for the chart's own. */
  readonly symbol?: string;
  readonly isHeikinAshi: boolean;
}

export function standardTicker(ticker: string): string {
  return (ticker || OWN_TICKER).replace(HEIKIN_ASHI, '');
}

export function heikinAshiTicker(ticker: string): string {
  return HEIKIN_ASHI + standardTicker(ticker);
}

export function parseTicker(ticker: string): Ticker {
  const name = standardTicker(ticker).trim();
  const isOwn = name === OWN_TICKER || name === OWN.ticker;
  return { symbol: isOwn ? undefined : name, isHeikinAshi: ticker.startsWith(HEIKIN_ASHI) };
}
