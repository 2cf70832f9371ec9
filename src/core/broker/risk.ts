/* The limits past which a strategy is stopped: its orders are cancelled, and its position closed. */
import type { Book, Loss } from './book.ts';

function isPast(limit: Loss | undefined, from: number, equity: number): boolean {
  if (!limit) return false;
  return from - equity >= (limit.isPercent ? (from * limit.amount) / 100 : limit.amount);
}

export function haltFor({ limits, swings, day }: Book, equity: number): Book['halted'] {
  if (
    isPast(limits.drawdown, swings.peak, equity) ||
    day.losingDays >= (limits.losingDays ?? Infinity)
  )
    return 'for-good';
  const isSpent = day.fills >= (limits.dailyFills ?? Infinity);
  return isSpent || isPast(limits.dailyLoss, day.equity, equity) ? 'today' : undefined;
}

export const countsDays = ({ limits }: Book): boolean =>
  (limits.dailyLoss ?? limits.dailyFills ?? limits.losingDays) !== undefined;

/** `equity` is what the day before ended with. */
export function beginDay(book: Book, date: number, equity: number): void {
  const { day } = book;
  if (date === day.date) return;
  Object.assign(day, {
    date,
    equity,
    fills: 0,
    losingDays: equity < day.equity ? day.losingDays + 1 : 0,
  });
  if (book.halted === 'today') book.halted = undefined;
}
