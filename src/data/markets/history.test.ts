import 'fake-indexeddb/auto';
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { StandIn } from '../../../e2e/stand-ins/exchange.ts';
import { BINANCE, COINBASE, KRAKEN } from '../../../e2e/stand-ins/protocols.ts';
import { barAt } from '../../core/bars/bars.ts';
import { memoryShelf } from './cache/shelf.ts';
import { MarketService } from './market-service.ts';
import { Markets } from './markets.ts';

const MINUTE = 60_000;
/** The start of the exchange's forming minute. */
const NOW = Date.UTC(2024, 5, 3, 12, 7);
const { signal } = new AbortController();

beforeEach(() => void vi.useFakeTimers({ toFake: ['Date'], now: NOW + 30_000 }));
afterEach(() => void vi.useRealTimers());

async function setUp(id, protocol, minutes) {
  const exchange = await StandIn.start(protocol, minutes);
  onTestFinished(() => exchange.stop());
  const shelf = memoryShelf();
  /** Each is a new program, with only the shelf in common. */
  async function range(from, to = Infinity, interval = '1m', call = {}) {
    const bars = await new Markets(shelf, { [id]: exchange.origin }, 0.1)
      .history(id)
      .range({ symbol: protocol.symbol, interval }, [from, to], { signal, ...call });
    return Array.from(bars.time, (_, index) => barAt(bars, index));
  }
  return { exchange, range };
}

test.each([
  ['BINANCE', BINANCE, NOW + 5 * MINUTE],
  ['COINBASE', COINBASE, NOW + 5 * MINUTE],
  ['COINBASE', COINBASE, Infinity],
])('%s: a clock that is hours fast does not cache the future', async (id, protocol, to) => {
  const { exchange, range } = await setUp(id, protocol, 10);
  vi.setSystemTime(NOW + 480 * MINUTE);
  await range(NOW - 9 * MINUTE, to);
  for (const minute of [0, 1, 2]) exchange.record(1, 1, NOW + minute * MINUTE + 40_000);
  expect(await range(NOW - 9 * MINUTE, to)).toEqual(exchange.candles(MINUTE));
});

test.each([
  ['BINANCE', BINANCE],
  ['COINBASE', COINBASE],
])('%s: a closed range of today is fetched once', async (id, protocol) => {
  const { exchange, range } = await setUp(id, protocol, 30);
  for (let time = 0; time < 2; time++)
    expect(await range(NOW - 29 * MINUTE, NOW - 9 * MINUTE)).toEqual(
      exchange.candles(MINUTE).slice(0, 20),
    );
  expect(exchange.log).toHaveLength(1);
});

test("a slow clock does not hide Coinbase's latest bars", async () => {
  const { exchange, range } = await setUp('COINBASE', COINBASE, 30);
  vi.setSystemTime(NOW - 10 * MINUTE);
  expect(await range(NOW - 29 * MINUTE)).toEqual(exchange.candles(MINUTE));
});

test('tells of a hole between the cache and what Kraken serves, and makes no bar across it', async () => {
  const { exchange, range } = await setUp('KRAKEN', KRAKEN, 29);
  const from = NOW - 28 * MINUTE;
  await range(from);
  for (let minute = 1; minute <= 800; minute++) exchange.record(900, 1, NOW + minute * MINUTE);
  vi.setSystemTime(NOW + 800 * MINUTE + 30_000);
  const onNote = vi.fn<(note: string) => void>();
  const onHole = vi.fn<(hole: unknown) => void>();
  // The cache ends at 12:07, and the latest 720 minutes begin at 13:28.
  expect(await range(from, Infinity, '3m', { onNote, onHole })).toEqual(
    exchange
      .candles(3 * MINUTE)
      .filter(({ time }) => time < NOW - MINUTE || time >= NOW + 83 * MINUTE),
  );
  expect(onNote).toHaveBeenCalledWith(expect.stringContaining('latest 720'));
  expect(onHole.mock.calls).toEqual([[[NOW, NOW + 81 * MINUTE]]]);
});

test('when an exchange fails, the cache gives earlier bars but does not pass for the latest', async () => {
  const { exchange } = await setUp('BINANCE', BINANCE, 30);
  const service = new MarketService();
  service.configure({ BINANCE: exchange.origin });
  const chart = { exchange: 'BINANCE', symbol: 'BTC/USDT', interval: '1m' } as const;
  await service.range(0, chart, [NOW - 20 * MINUTE, Infinity]);
  exchange.faults.push({ status: 451 }, { status: 451 });
  expect(await service.before(1, chart, NOW - 10 * MINUTE, 15)).toMatchObject({ count: 10 });
  await expect(service.latest(2, chart, 15)).rejects.toThrow('unreachable');
});

test('a long fetch from the simulated market can be cancelled', async () => {
  const cancel = new AbortController();
  const shelf = memoryShelf();
  const put = vi.spyOn(shelf, 'put');
  const fetching = new Markets(shelf)
    .history('SIM')
    .range({ symbol: 'SIM/USD', interval: '1s' }, [NOW - 200 * MINUTE, NOW], {
      signal: cancel.signal,
      progress: () => cancel.abort(),
    });
  await expect(fetching).rejects.toThrow('aborted');
  await new Promise((resolve) => setTimeout(resolve));
  expect(put).toHaveBeenCalledOnce();
});
