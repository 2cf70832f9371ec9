export const EXCHANGES = {
  BINANCE: 'Binance',
  BINANCEUS: 'Binance.US',
  COINBASE: 'Coinbase',
  KRAKEN: 'Kraken',
  SIM: 'Simulated',
} as const;

export type Exchange = keyof typeof EXCHANGES;
export const EXCHANGE_IDS = Object.keys(EXCHANGES) as Exchange[];

/** A market: "BTC/USDT" on some exchange. */
export interface Ticker {
  readonly exchange: Exchange;
  readonly symbol: string;
}

export const SYMBOL = /^[\p{L}\d]{1,20}\/[\p{L}\d]{1,12}$/u;
/** What markets are priced in, the busiest first. */
const QUOTES = [
  'USDT',
  'USD',
  'USDC',
  'FDUSD',
  'EUR',
  'BTC',
  'ETH',
  'GBP',
  'TRY',
  'BRL',
  'JPY',
  'BNB',
];
const WELL_KNOWN = ['BTC', 'ETH', 'SOL', 'XRP', 'DOGE', 'ADA', 'LINK', 'LTC', 'AVAX', 'DOT'];
export const SIMULATED_SYMBOLS = ['SIM/USD', 'CALM/USD', 'WILD/USD'];

/** Milliseconds in the shortest bar that an exchange has. */
export function finestStep(exchange: Exchange): number {
  return exchange === 'BINANCE' || exchange === 'SIM' ? 1000 : 60_000;
}

export function formatTicker({ exchange, symbol }: Ticker): string {
  return `${symbol}.${exchange}`;
}

/** Reads "BTC/USDT.BINANCE" or "BINANCE:BTC/USDT", in any case. */
export function parseTicker(text: string): Ticker | undefined {
  const { exchange, rest: symbol } = splitExchange(text);
  return exchange && SYMBOL.test(symbol) ? { exchange, symbol } : undefined;
}

/** The exchange that some text names, if any, and the rest of it in capitals. */
function splitExchange(text: string): { exchange: Exchange | undefined; rest: string } {
  const upper = text.trim().toUpperCase().replace('BINANCE.US', 'BINANCEUS');
  const exchange = EXCHANGE_IDS.find(
    (id) => upper.startsWith(`${id}:`) || upper.endsWith(`.${id}`),
  );
  if (!exchange) return { exchange, rest: upper };
  const length = exchange.length + 1;
  return {
    exchange,
    rest: upper.startsWith(`${exchange}:`) ? upper.slice(length) : upper.slice(0, -length),
  };
}

/** The same coin on another exchange, priced in the dollar that is usual there. */
export function counterpart({ symbol }: Pick<Ticker, 'symbol'>, exchange: Exchange): Ticker {
  const [base, quote] = symbol.split('/');
  const dollar = exchange.startsWith('BINANCE') ? 'USDT' : 'USD';
  return { exchange, symbol: `${base}/${quote === 'USD' || quote === 'USDT' ? dollar : quote}` };
}

/** Markets that can be offered without asking any exchange. */
export function wellKnownMarkets(exchange: Exchange): Ticker[] {
  if (exchange === 'SIM') return SIMULATED_SYMBOLS.map((symbol) => ({ exchange, symbol }));
  return WELL_KNOWN.map((base) => counterpart({ symbol: `${base}/USD` }, exchange));
}

/** What a bare "BTCUSDT" or "btc-usd" may have meant. */
export function guessTickers(text: string): Ticker[] {
  const { exchange, rest } = splitExchange(text);
  const quote = QUOTES.toSorted((a, b) => b.length - a.length).find(
    (ending) => rest.endsWith(ending) && rest.length > ending.length,
  );
  const symbol = quote && `${rest.slice(0, -quote.length).replace(/[-_/]$/, '')}/${quote}`;
  if (!symbol || !SYMBOL.test(symbol)) return [];
  if (exchange) return [{ exchange, symbol }];
  return (['BINANCE', 'COINBASE', 'KRAKEN'] as const).map((other) =>
    counterpart({ symbol }, other),
  );
}

/** The markets that a query could mean, the likeliest first. */
export function searchMarkets(markets: readonly Ticker[], query: string): Ticker[] {
  const { exchange, rest } = splitExchange(query);
  const wanted = rest.replaceAll(/[^\p{L}\d]/gu, '');
  const placeIn = (list: readonly string[], word: string): number =>
    list.includes(word) ? list.indexOf(word) : list.length;
  const scored = markets.flatMap((ticker) => {
    const [base, quote] = ticker.symbol.split('/');
    const whole = base + quote;
    const fit = [
      whole === wanted,
      base === wanted,
      whole.startsWith(wanted),
      whole.includes(wanted),
    ].indexOf(true);
    if (fit < 0 || (exchange && exchange !== ticker.exchange)) return [];
    return [
      {
        ticker,
        score: 1e4 * fit + 100 * placeIn(WELL_KNOWN, base) + Math.max(1, placeIn(QUOTES, quote)),
      },
    ];
  });
  return scored.toSorted((a, b) => a.score - b.score).map(({ ticker }) => ticker);
}

/** The markets priced in one currency whose day's turnover reaches some amount of it, the busiest first. */
export function busiest(
  figures: readonly { symbol: string; turnover: number }[],
  quote: string,
  least: number,
): string[] {
  return figures
    .filter(
      ({ symbol, turnover }) => symbol.endsWith(`/${quote.toUpperCase()}`) && turnover >= least,
    )
    .toSorted((a, b) => b.turnover - a.turnover)
    .map(({ symbol }) => symbol);
}

/** For a market or a table's symbol, when no interval is named. */
export const USUAL_INTERVAL = '1h';
