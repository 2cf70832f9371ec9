import { type BarStore, grown } from '../bars/bar-store.ts';
import { copyState } from '../engine/copy-state.ts';
import { Account } from './account.ts';
import type { Book, Bracket, Ledger, Lot, Order, Side, Totals } from './book.ts';
import { isMarket, Matcher, type Steps } from './matcher.ts';
import { beginDay, countsDays } from './risk.ts';
import type { Terms } from './rules.ts';

/** An order as it is asked for. Its quantity may be NaN, for the usual one. */
export type Request = Pick<
  Order,
  'id' | 'side' | 'quantity' | 'limit' | 'stop' | 'group' | 'comment'
>;

export interface Closing {
  /** The entries' id, or none for the whole position. */
  readonly from?: string;
  readonly quantity: number;
  readonly percent: number;
  readonly comment?: string;
  /** Whether it fills at once, at this bar's close. */
  readonly isImmediate?: boolean;
}

/** The id of the order that closes the whole position. */
export const CLOSE_ALL = 'Close position order';

const hasNoExit = ({ exits }: Lot): boolean => exits.length === 0;

const MAX_ORDERS = 3000;
const MAX_OPEN_TRADES = 9000;

/**
 * Fills a strategy's orders. For each bar, `begin` fills what is waiting, then the strategy runs and
 * places orders, then `end` is called. So no order can see the bar that fills it.
 */
export class Broker {
  readonly account: Account;
  readonly #bars: BarStore;
  readonly #steps: Steps;
  readonly #matcher: Matcher;
  #equity: Float64Array = new Float64Array(0);
  /** The totals as the strategy saw them, from each bar on which they had changed. */
  readonly #statements: { readonly bar: number; readonly totals: Totals }[] = [];
  /** Stands for the fills that the last statement has. Every fill raises it. */
  #stated = -1;
  #bar = -1;

  constructor(bars: BarStore, terms: Terms, steps: Steps) {
    this.account = new Account(terms);
    this.#bars = bars;
    this.#steps = steps;
    this.#matcher = new Matcher(this.account, steps);
  }

  /** The last price that there was. */
  get price(): number {
    return this.#matcher.price;
  }

  get ledger(): Ledger {
    const { terms, closed, book } = this.account;
    const equity = this.#equity.subarray(0, this.#bar + 1);
    return { capital: terms.capital, closed, open: book.trades, equity, refused: book.refused };
  }

  begin(bar: number): void {
    const { book, terms, side } = this.account;
    const matcher = this.#matcher;
    const { columns } = this.#bars;
    const open = columns.open[bar];
    const close = columns.close[bar];
    this.#bar = matcher.bar = bar;
    matcher.time = columns.time[bar];
    if (countsDays(book))
      beginDay(
        book,
        this.#bars.calendar.dateOf(matcher.time, this.#bars.interval),
        this.account.equityAt(matcher.price),
      );
    if (Number.isNaN(open) || (side === 0 && book.orders.length === 0)) {
      if (!Number.isNaN(close)) matcher.price = close;
      return;
    }
    const high = columns.high[bar];
    const low = columns.low[bar];
    if (book.orders.length === 0 && this.#isAtRest()) {
      this.account.visit(high);
      this.account.visit(low);
      matcher.price = Number.isNaN(close) ? open : close;
      return;
    }
    matcher.jumpTo(open);
    const isHighFirst = terms.path === 'adverse' ? this.account.side < 0 : high - open < open - low;
    this.#moveTo(isHighFirst ? high : low);
    this.#moveTo(isHighFirst ? low : high);
    this.#moveTo(close);
  }

  end(): void {
    const { book, terms } = this.account;
    const bar = this.#bar;
    const fills = 2 * book.totals.closedTrades + book.totals.openTrades;
    if (fills !== this.#stated) this.#statements.push({ bar, totals: { ...book.totals } });
    this.#stated = fills;
    if (terms.fillsOnClose && !Number.isNaN(this.price)) this.#matcher.jumpTo(this.price);
    if (this.#equity.length <= bar) this.#equity = grown(this.#equity, bar, this.#bars.capacity);
    this.#equity[bar] = this.account.equityAt(this.price);
  }

  /** As the strategy sees them on this bar, or saw them on an earlier one. */
  totalsAt(bar: number): Totals {
    if (bar >= this.#bar) return this.account.book.totals;
    return this.#statements.findLast((statement) => statement.bar <= bar)!.totals;
  }

  /** The quantity that the rules give an order at this price. */
  usualQuantity(price: number): number {
    return this.account.usualQuantity(price, this.price, this.#steps.quantity);
  }

  /** It replaces a waiting order with its id. */
  place(kind: 'entry' | 'plain', request: Request): void {
    const { book, side: held, terms } = this.account;
    const { id, side, limit, stop, group, comment } = request;
    const price = Number.isNaN(limit) ? (Number.isNaN(stop) ? this.price : stop) : limit;
    const isSizedNow = Number.isNaN(request.quantity) && terms.sizedAt === 'placing';
    const quantity = isSizedNow ? this.usualQuantity(price) : request.quantity;
    if (quantity < 0)
      throw new RangeError(`The quantity of "${id}" is ${quantity}. It cannot be negative.`);
    if (
      book.halted ||
      quantity === 0 ||
      quantity === Infinity ||
      (isSizedNow && Number.isNaN(quantity))
    )
      return;
    const order = { kind, id, side, quantity, reverses: 0, limit, stop, group, comment };
    if (kind === 'entry' && held === -side && !isMarket(order)) order.reverses = this.account.held;
    const isFull = held === side && book.trades.length >= terms.pyramiding;
    if (
      kind === 'entry' &&
      isFull &&
      !book.orders.some((other) => isMarket(other) && other.side === -side)
    )
      return;
    if (book.orders.length >= MAX_ORDERS || book.trades.length >= MAX_OPEN_TRADES)
      throw new RangeError(
        `A strategy can have ${MAX_ORDERS} orders waiting, and ${MAX_OPEN_TRADES} trades open.`,
      );
    const at = book.orders.findIndex((other) => other.id === id && other.kind !== 'close');
    book.orders[at < 0 ? book.orders.length : at] = order;
  }

  /** Covers the open and the waiting entries that it names. It replaces the one with its id on each. */
  protect(bracket: Bracket): void {
    const { book } = this.account;
    const { id, from } = bracket;
    const covers = (entry: { readonly id: string }): boolean =>
      from === undefined || entry.id === from;
    for (const lot of book.lots.filter(covers)) {
      if (!lot.exits.some((exit) => exit.bracket.id === id))
        lot.exits.push({ bracket, best: NaN, reduced: 0, isFilled: false });
      const exit = lot.exits.find((each) => each.bracket.id === id)!;
      exit.bracket = bracket;
      this.#matcher.startTrail(exit, lot);
    }
    const isAwaited = book.orders.some((order) => order.kind !== 'close' && covers(order));
    if (!isAwaited && (from !== undefined || book.lots.length === 0)) return;
    const at = book.brackets.findIndex((other) => other.id === id && other.from === from);
    book.brackets[at < 0 ? book.brackets.length : at] = bracket;
  }

  close({ from, quantity, percent, comment, isImmediate }: Closing): void {
    const { book, side } = this.account;
    let held = 0;
    for (const lot of book.lots) if (from === undefined || lot.id === from) held += lot.quantity;
    if (held === 0) return;
    const order: Order = {
      kind: 'close',
      id: from === undefined ? CLOSE_ALL : `Close entry(s) order ${from}`,
      side: -side as Side,
      quantity: Number.isNaN(quantity) ? (held * percent) / 100 : quantity,
      reverses: 0,
      limit: NaN,
      stop: NaN,
      from,
      comment,
    };
    if (isImmediate) return this.#matcher.execute(order, this.price);
    const at = book.orders.findIndex((other) => other.id === order.id);
    book.orders[at < 0 ? book.orders.length : at] = order;
  }

  /** With no id, it cancels all but closes. */
  cancel(id?: string): void {
    const { book } = this.account;
    const stays = (each: { readonly id: string }): boolean => id !== undefined && each.id !== id;
    book.orders = book.orders.filter(
      (order) => (order.kind === 'close' && id === undefined) || stays(order),
    );
    book.brackets = book.brackets.filter((bracket) => stays(bracket) && bracket.from !== id);
    for (const { exits } of book.lots)
      exits.splice(0, Infinity, ...exits.filter(({ bracket }) => stays(bracket)));
  }

  save(): Snapshot {
    return {
      book: copyState(this.account.book),
      bar: this.#bar,
      price: this.price,
      statements: this.#statements.length,
    };
  }

  /** Only to an earlier state, since what has happened since is thrown away. */
  restore({ book, bar, price, statements }: Snapshot): void {
    this.account.book = copyState(book);
    this.account.closed.length = book.totals.closedTrades;
    this.#statements.length = statements;
    this.#stated = -1;
    this.#bar = bar;
    this.#matcher.price = price;
  }

  /** Whether nothing can close the position, wherever the price goes. */
  #isAtRest(): boolean {
    const { account } = this;
    const { lots, limits, halted } = account.book;
    const isLimited =
      (limits.drawdown ?? limits.dailyLoss ?? limits.losingDays ?? halted) !== undefined;
    return !isLimited && account.marginFor(account.side) === 0 && lots.every(hasNoExit);
  }

  #moveTo(price: number): void {
    if (!Number.isNaN(price)) this.#matcher.moveTo(price);
  }
}

export interface Snapshot {
  readonly book: Book;
  readonly bar: number;
  readonly price: number;
  readonly statements: number;
}
