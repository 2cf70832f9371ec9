/* Scanning many stored symbols, and reading a little of a warehouse table. */
import { fetchedShare, startWarehouse } from '../e2e/stand-ins/warehouse.ts';
import { DAY } from '../src/core/bars/interval.ts';
import { memoryShelf } from '../src/data/markets/cache/shelf.ts';
import { Markets } from '../src/data/markets/markets.ts';
import { Warehouse } from '../src/data/warehouse/warehouse.ts';
import { closeBrowser, inPage } from './chromium.ts';
import { median, printTable, target } from './measure.ts';

const [many, one, first] = await inPage('scanning', async (page) => {
  await page.evaluate(() => storeSymbols(200, 10_000));
  const times: number[][] = [[], []];
  for (let round = 0; round < 7; round++) {
    times[0].push(await page.evaluate(() => scanStored()));
    times[1].push(await page.evaluate(() => scanOne(2_000_000)));
  }
  return [...times.map(median), times[0][0]];
});
await closeBrowser();
printTable(
  'Five indicators, in ms',
  [
    '200 stored symbols of 10,000 bars',
    'The first time, with its engine still to start',
    'One series of 2,000,000 in the engine',
  ],
  [[many, first, one]],
);
target('the scan over the one series', many / one, '≤', 2);

const server = await startWarehouse();
const day = Date.UTC(2024, 0, 5);
const table = new Warehouse({ url: server.metadataOf('bars') }, new Markets(memoryShelf()));
const { time } = await table.range(
  { symbol: 'S3/USD', interval: '15m' },
  [day, day + DAY],
  new AbortController(),
);
server.stop();
target('bars of one day of one symbol', time.length, '≥', 96);
target(
  "percent of the table's data bytes fetched for them",
  100 * fetchedShare(server, 'bars'),
  '≤',
  5,
);
