const NAMES = {
  date: ['timestamp', 'datetime', 'date', 'opentime', 'time', 'unix', 't'],
  open: ['open', 'o'],
  high: ['high', 'h'],
  low: ['low', 'l'],
  close: ['close', 'c'],
  volume: ['volume', 'vol', 'v'],
  symbol: ['symbol', 'ticker'],
};

/** The place of each column in a row, or −1. `clock` is a time of day that goes with the date. */
export type Columns = Record<keyof typeof NAMES | 'clock', number>;

const EXPECTED = 'The first row must name the columns, as in date,open,high,low,close,volume.';

export function findColumns(header: readonly string[]): Columns {
  const names = header.map((cell) => cell.toLowerCase().replaceAll(/[\s_]/g, ''));

  function find(role: keyof typeof NAMES): number {
    const name = NAMES[role].find((candidate) => names.includes(candidate));
    if (name && names.indexOf(name) !== names.lastIndexOf(name)) {
      throw new Error(`Two columns are named "${name}". Remove or rename one of them.`);
    }
    return name ? names.indexOf(name) : -1;
  }

  const date = find('date');
  const close = find('close');
  if (close < 0 || date < 0) {
    const found = header.slice(0, 8).map(quote).join(', ');
    const missing = close < 0 ? 'price column named "close"' : 'date or time column';
    throw new Error(`There is no ${missing} among ${found}. ${EXPECTED}`);
  }
  return {
    date,
    clock: names[date] === 'date' ? names.indexOf('time') : -1,
    open: find('open'),
    high: find('high'),
    low: find('low'),
    close,
    volume: find('volume'),
    symbol: find('symbol'),
  };
}

/** A cell as a message quotes it: short, and with no control characters for a terminal to obey. */
export function quote(cell: string): string {
  const text = cell.trim();
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}
