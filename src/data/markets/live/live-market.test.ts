import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { StandIn } from '../../../../e2e/stand-ins/exchange.ts';
import { COINBASE } from '../../../../e2e/stand-ins/protocols.ts';
import { barAt } from '../../../core/bars/bars.ts';
import { seededRandom } from '../../../core/bars/synthetic.ts';
import { memoryShelf } from '../cache/shelf.ts';
import { type Feed, FeedError } from '../feed.ts';
import { History } from '../history.ts';
import { socketChannel } from '../socket.ts';
import { LiveMarket, type Update } from './live-market.ts';
import { Streams } from './streams.ts';

const MINUTE = 60_000;
const DAY = 1440 * MINUTE;
const NOW = Date.UTC(2024, 5, 3, 12, 7);
const { signal } = new AbortController();
const pass = (milliseconds) => vi.advanceTimersByTimeAsync(milliseconds);

beforeEach(() => void vi.useFakeTimers({ now: NOW + 30_000 }));
afterEach(() => void (vi.useRealTimers(), vi.unstubAllGlobals()));

/** An exchange with no network, so that hours pass at once. It streams its trades or its bars. */
function setUp(streamed: 'trades' | 'bars') {
  const exchange = new StandIn(COINBASE);
  const listeners = new Set<(event) => void>();
  const say = (event) => listeners.forEach((hear) => hear(event));
  /** Its hooks run before and after a page is made. A page lacks the last `lag` trades. */
  const rest = { isDown: false, lag: 0, before() {}, during() {} };
  const feed = {
    name: 'X',
    intervals: ['1m', '1d'],
    origin: NOW - 100 * DAY,
    settling: 2000,
    async page({ interval, from }) {
      if (rest.isDown) throw new FeedError('Unreachable', 'Down.');
      rest.before();
      const known = new StandIn(COINBASE);
      known.trades.push(...exchange.trades.slice(0, exchange.trades.length - rest.lag));
      const bars = known.candles(interval === '1m' ? MINUTE : DAY);
      rest.during();
      return { bars, from };
    },
    channel: () => ({
      key: '',
      open(hear) {
        listeners.add(hear);
        const id = exchange.trades.length;
        setTimeout(() => hear({ kind: streamed === 'trades' ? 'last-trade' : 'subscribed', id }));
        return () => listeners.delete(hear);
      },
    }),
  } as Feed;
  const history = new History(feed, memoryShelf(), '');

  function trade(price, size, time?) {
    const made = exchange.record(price, size, time);
    const bar = exchange.candles(MINUTE).findLast((one) => one.time <= made.time);
    say(streamed === 'trades' ? { kind: 'trade', trade: made } : { kind: 'bar', bar });
  }

  async function follow(interval = '1m') {
    const live = new LiveMarket(history, { symbol: 'A/B', interval }, new Streams());
    onTestFinished(() => live.close());
    const opening = live.open(900, { signal });
    await pass(10);
    const bars = await opening;
    const shown = new Map(Array.from(bars.time, (time, index) => [time, barAt(bars, index)]));
    const updates: Update[] = [];
    void (async () => {
      for (let update; (update = await live.next());) {
        for (const bar of update.bars) shown.set(bar.time, bar);
        updates.push(update);
      }
    })();
    await pass(300);
    return { updates, bars: () => [...shown.values()].toSorted((a, b) => a.time - b.time) };
  }
  return { exchange, rest, say, trade, follow };
}

test.each([
  ['trades', 1],
  ['bars', 2],
] as const)('%s that are heard while history loads spoil no closed bar', async (kind, minutes) => {
  const { exchange, rest, trade, follow } = setUp(kind);
  for (let age = 9; age >= 0; age--) exchange.record(100 + age, 1, NOW - age * MINUTE);
  rest.before = () => {
    rest.before = () => {};
    trade(50, 1, NOW - 4 * MINUTE + 1);
  };
  const chart = await follow(`${minutes}m`);
  expect(chart.bars()).toEqual(exchange.candles(minutes * MINUTE));
});

test('a late trade lands in the bar that closed just before the chart opened', async () => {
  const { exchange, trade, follow } = setUp('trades');
  for (const age of [2, 1, 0]) exchange.record(100, 1, NOW - age * MINUTE);
  vi.setSystemTime(NOW + 500);
  const chart = await follow();
  trade(120, 2, NOW - 1);
  await pass(10);
  expect(chart.bars()[1]).toMatchObject({ high: 120, volume: 3 });
});

test.each(['trades', 'bars'] as const)('of %s, settled bars are told no more', async (kind) => {
  const { exchange, trade, follow } = setUp(kind);
  exchange.record(100, 1);
  const chart = await follow();
  for (let minute = 0; minute < 30; minute++) {
    chart.updates.length = 0;
    trade(100 + minute, 1);
    await pass(MINUTE);
  }
  expect(chart.bars()).toEqual(exchange.candles(MINUTE));
  expect(chart.updates.flatMap(({ bars }) => bars)).toEqual(exchange.candles(MINUTE).slice(-1));
});

test('a bar with a wrong time in the future does not stop the real ones', async () => {
  const { exchange, say, trade, follow } = setUp('bars');
  exchange.record(100, 1);
  const chart = await follow();
  say({ kind: 'bar', bar: { ...exchange.candles(MINUTE)[0], time: NOW + 600 * MINUTE } });
  await pass(3 * MINUTE);
  trade(120, 1);
  await pass(10);
  expect(chart.bars().slice(0, 2)).toEqual(exchange.candles(MINUTE));
});

test('a market that has not traded for weeks is live, and is not opened again and again', async () => {
  const { exchange, trade, follow } = setUp('trades');
  exchange.record(100, 1, NOW - 30 * DAY);
  const chart = await follow();
  trade(120, 1);
  await pass(2 * MINUTE);
  expect(chart.updates.filter(({ isStale }) => isStale)).toEqual([]);
  expect(chart.bars()).toEqual(exchange.candles(MINUTE));
});

test('an old cache is given up once, when history can be fetched, and the bars go on', async () => {
  const { exchange, rest, trade, follow } = setUp('bars');
  for (const age of [2, 1, 0]) exchange.record(100, 1, NOW - age * MINUTE);
  await follow();
  vi.setSystemTime(NOW + 30 * DAY);
  rest.isDown = true;
  const chart = await follow();
  await pass(MINUTE);
  expect(chart.updates.at(-1)).toMatchObject({ status: 'offline', isStale: false });
  rest.isDown = false;
  await pass(MINUTE);
  trade(120, 1);
  await pass(10);
  expect(chart.updates.filter(({ isStale }) => isStale)).toHaveLength(1);
  expect(chart.bars().at(-1)).toEqual(exchange.candles(MINUTE).at(-1));
});

test('two snapshots settle the volume of the bar that was joined, though all trades have one price', async () => {
  const { exchange, rest, trade, follow } = setUp('trades');
  exchange.record(100, 64, NOW);
  let requests = 0;
  rest.during = () => trade(100, 1 + (++requests) ** 2 / 1024);
  const chart = await follow('1d');
  await pass(1500);
  for (let check = 0; check < 3; check++, await pass(MINUTE))
    expect(chart.bars()).toEqual(exchange.candles(DAY));
});

test('a snapshot that lags behind the stream does not take a bar back', async () => {
  const { exchange, rest, trade, follow } = setUp('trades');
  exchange.record(100, 64, NOW);
  const chart = await follow('1d');
  rest.lag = 2;
  for (let check = 0; check < 3; check++) {
    for (const n of [1, 2, 3]) trade(100 + 3 * check + n, n / 4);
    await pass(MINUTE);
    expect(chart.bars()).toEqual(exchange.candles(DAY));
  }
});

test('a trade that comes long after the snapshot that has it is counted once', async () => {
  const { exchange, rest, say, follow } = setUp('trades');
  exchange.record(100, 64, NOW);
  let late;
  rest.before = () => void (late ??= exchange.record(100, 1));
  const chart = await follow('1d');
  say({ kind: 'trade', trade: late });
  await pass(MINUTE + 1000);
  expect(chart.bars()).toEqual(exchange.candles(DAY));
});

test('a socket that the browser refuses to make counts as closed', async () => {
  vi.stubGlobal('WebSocket', function refuse() {
    throw new DOMException('An insecure connection.', 'SecurityError');
  });
  const protocol = { host: 'ws://127.0.0.1', path: '', hello: {}, ping: {}, read: () => [] };
  const hear = vi.fn<(event) => void>();
  onTestFinished(new Streams().listen(socketChannel(protocol, {}), hear));
  await pass(1000);
  expect(hear.mock.calls).toEqual([[{ kind: 'closed' }], [{ kind: 'closed' }]]);
});

test.each([1, 2, 3, 4, 5, 6])('run %i of random faults ends on the true bars', async (seed) => {
  const random = seededRandom(seed);
  const { exchange, rest, say, trade, follow } = setUp('trades');
  const some = () => [100 + Math.floor(3 * random()), Math.ceil(4096 * random()) / 1024] as const;
  exchange.record(100, 1, NOW);
  const chart = await follow(seed % 2 ? '1m' : '3m');
  rest.during = () => (random() < 0.5 ? trade(...some()) : undefined);
  for (let step = 0; step < 150; step++, await pass(1 + Math.floor(4000 * random()))) {
    const fault = random();
    if (fault > 0.3) trade(...some());
    else {
      const made = exchange.record(...some());
      // Lost, or else late and perhaps twice.
      for (const delay of fault < 0.1 ? [] : [3000 * random(), 3000 * random()])
        setTimeout(() => say({ kind: 'trade', trade: made }), delay);
    }
    if (fault > 0.97) say({ kind: 'closed' });
    say({ kind: 'last-trade', id: exchange.trades.length });
  }
  rest.during = () => {};
  await pass(2 * MINUTE);
  expect(chart.bars()).toEqual(exchange.candles(seed % 2 ? MINUTE : 3 * MINUTE));
});
