/* An exchange on loopback: one market's trades, served in some exchange's protocol, with faults on demand. */
import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { type WebSocket, WebSocketServer } from 'ws';

export interface Trade {
  readonly id: number;
  readonly time: number;
  readonly price: number;
  readonly size: number;
}

export type Candle = Record<'time' | 'open' | 'high' | 'low' | 'close' | 'volume', number>;

export interface Reply {
  readonly status?: number;
  readonly body?: unknown;
  readonly headers?: Record<string, string>;
  /** Sent as it is, in place of JSON. */
  readonly text?: string;
  readonly lacksCors?: boolean;
}

export interface Protocol {
  /** What the app calls its one market. */
  readonly symbol: string;
  answer(url: URL, exchange: StandIn): Reply;
  /** What it says to a client's message, and from then on about each trade. */
  greet(
    message: unknown,
    exchange: StandIn,
  ): { replies: unknown[]; report?: (trade: Trade) => unknown };
  readonly rateLimited: Reply;
}

const MINUTE = 60_000;

export class StandIn {
  readonly protocol: Protocol;
  readonly trades: Trade[] = [];
  /** Every request and subscription, in order. */
  readonly log: { url: URL; at: number }[] = [];
  /** The next requests get these in place of their answers. */
  readonly faults: (Reply | 'silence')[] = [];
  /** While it is down, every connection is reset. */
  isDown = false;
  /** Called after an answer has been worked out, and before it is sent. */
  beforeReply: (() => void) | undefined;
  origin = '';
  readonly subscribers = new Map<WebSocket, (trade: Trade) => unknown>();
  readonly #server = createServer((request, response) =>
    this.#serve(new URL(request.url!, this.origin), response),
  );
  readonly #sockets = new WebSocketServer({
    server: this.#server,
    verifyClient: () => !this.isDown,
  });
  readonly #candles = new Map<number, Map<number, Candle & { first: number; last: number }>>();

  /** With two trades in each of the last minutes, but for those that `isQuiet` picks by their age. */
  static async start(
    protocol: Protocol,
    minutes: number,
    isQuiet: (age: number) => boolean = () => false,
  ): Promise<StandIn> {
    const exchange = new StandIn(protocol);
    const now = Math.floor(Date.now() / MINUTE) * MINUTE;
    for (let age = minutes - 1; age >= 0; age--) {
      if (isQuiet(age)) continue;
      for (const n of [0, 1])
        exchange.record(
          1000 + Math.round(80 * Math.sin(age / 40)) + ((age * 7 + n * 5) % 11),
          1 + (age % 3) / 4,
          now - age * MINUTE,
        );
    }
    await once(exchange.#server.listen(0, '127.0.0.1'), 'listening');
    exchange.origin = `http://127.0.0.1:${(exchange.#server.address() as AddressInfo).port}`;
    return exchange;
  }

  constructor(protocol: Protocol) {
    this.protocol = protocol;
    this.#sockets.on('connection', (socket) => {
      socket.on('error', () => {});
      socket.on('message', (data: Buffer) => {
        const { replies, report } = protocol.greet(JSON.parse(String(data)), this);
        if (report) this.subscribers.set(socket, report);
        if (report)
          this.log.push({ url: new URL('/subscribe', this.origin), at: performance.now() });
        for (const reply of replies) socket.send(JSON.stringify(reply));
      });
      socket.on('close', () => this.subscribers.delete(socket));
    });
  }

  /** The true bars of an interval, oldest first. A period with no trades has none. */
  candles(step: number): Candle[] {
    if (!this.#candles.has(step)) {
      this.#candles.set(step, new Map());
      for (const trade of this.trades) this.#fold(trade, step);
    }
    return [...this.#candles.get(step)!.values()]
      .map(({ time, open, high, low, close, volume }) => ({ time, open, high, low, close, volume }))
      .toSorted((a, b) => a.time - b.time);
  }

  /** A trade that the stream is not told of. */
  record(price: number, size: number, time: number = Date.now()): Trade {
    const trade = { id: this.trades.length + 1, time, price, size };
    this.trades.push(trade);
    for (const step of this.#candles.keys()) this.#fold(trade, step);
    return trade;
  }

  trade(price: number, size: number, time?: number): Trade {
    const trade = this.record(price, size, time);
    this.report(trade);
    return trade;
  }

  report(trade: Trade): void {
    for (const [socket, report] of this.subscribers) socket.send(JSON.stringify(report(trade)));
  }

  say(text: string): void {
    for (const socket of this.subscribers.keys()) socket.send(text);
  }

  cut(): void {
    for (const socket of this.#sockets.clients) socket.terminate();
    this.subscribers.clear();
  }

  stop(): void {
    this.cut();
    this.#server.close().closeAllConnections();
  }

  #fold({ time, price, size }: Trade, step: number): void {
    const start = Math.floor(time / step) * step;
    const candles = this.#candles.get(step)!;
    const candle = candles.get(start) ?? {
      time: start,
      open: price,
      high: price,
      low: price,
      close: price,
      volume: 0,
      first: time,
      last: time,
    };
    if (time < candle.first) Object.assign(candle, { open: price, first: time });
    if (time >= candle.last) Object.assign(candle, { close: price, last: time });
    candle.high = Math.max(candle.high, price);
    candle.low = Math.min(candle.low, price);
    candle.volume += size;
    candles.set(start, candle);
  }

  #serve(url: URL, response: ServerResponse): void {
    if (this.isDown) return void response.destroy();
    this.log.push({ url, at: performance.now() });
    const reply = this.faults.shift() ?? this.protocol.answer(url, this);
    if (reply === 'silence') return;
    this.beforeReply?.();
    const cors = reply.lacksCors ? {} : { 'Access-Control-Allow-Origin': '*' };
    response
      .writeHead(reply.status ?? 200, { ...cors, ...reply.headers })
      .end(reply.text ?? JSON.stringify(reply.body ?? {}));
  }
}

/** The last 24 hours as one candle. */
export function lastDay(exchange: StandIn): Omit<Candle, 'time'> {
  const minutes = exchange.candles(MINUTE).filter(({ time }) => time > Date.now() - 1440 * MINUTE);
  return {
    open: minutes[0].open,
    high: Math.max(...minutes.map(({ high }) => high)),
    low: Math.min(...minutes.map(({ low }) => low)),
    close: minutes.at(-1)!.close,
    volume: minutes.reduce((sum, { volume }) => sum + volume, 0),
  };
}

export function candleAt(exchange: StandIn, step: number, time: number): Candle {
  return exchange.candles(step).findLast((candle) => candle.time <= time)!;
}
