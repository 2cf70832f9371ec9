import { type App, expect, test } from './app.ts';
import { holdEngineAt } from './lag.ts';
import { StandIn } from './stand-ins/exchange.ts';
import { BINANCE, COINBASE, KRAKEN } from './stand-ins/protocols.ts';

const MINUTE = 60_000;
const started: StandIn[] = [];
test.afterEach(() => started.splice(0).forEach((exchange) => exchange.stop()));

/** Points the app at stand-ins, by their exchanges' names, and leaves the search open. */
async function connect(app: App, standIns: Record<string, StandIn>) {
  started.push(...Object.values(standIns));
  app.allowedOrigins = started.map(({ origin }) => origin);
  app.expectedErrors = /Failed to load resource|CORS|WebSocket/;
  await app.button(/^Data:/).click();
  await app.button(/^Markets/).click();
  await app.page.getByText(/^Cache.* and addresses/).click();
  for (const [name, { origin }] of Object.entries(standIns))
    await app.page.getByLabel(`Address of ${name}`, { exact: true }).fill(origin);
}

async function pick(app: App, query: string, name: RegExp) {
  await app.page.getByRole('combobox', { name: 'Search markets' }).fill(query);
  await app.page.getByRole('option', { name }).click();
}

async function expectSameBars(app: App, exchange: StandIn, step: number) {
  await expect(async () => {
    const { bars } = await app.exported();
    const own = exchange.candles(step).slice(-bars.time.length);
    for (const field of ['time', 'open', 'high', 'low', 'close', 'volume'] as const)
      expect([...bars[field]]).toEqual(own.map((bar) => bar[field]));
  }).toPass();
}

for (const [name, protocol] of [
  ['Coinbase', COINBASE],
  ['Kraken', KRAKEN],
] as const) {
  test(`${name} stays equal to its own bars through faults, and charts offline`, async ({
    app,
    page,
  }) => {
    const exchange = await StandIn.start(protocol, 700);
    await connect(app, { [name]: exchange });
    expect(exchange.log).toEqual([]);
    exchange.faults.push({ status: 503, lacksCors: true }, protocol.rateLimited);
    await pick(app, 'BTC', new RegExp(`BTC/USD.*${name}`));
    await expect(app.prices).toContainText('Live');
    expect(exchange.log[0].url.pathname).toBe('/subscribe');

    exchange.report(exchange.trade(1234, 2));
    exchange.say('{"broken');
    await app.lookAway();
    await expect(app.prices).toContainText('C 1234.00');
    exchange.cut();
    exchange.record(1300, 3);
    await expect(app.prices).toContainText('Reconnecting');
    await expect(app.prices).toContainText(/Live.*C 1300\.00/);
    await expectSameBars(app, exchange, 60 * MINUTE);

    exchange.isDown = true;
    await page.reload();
    await expect(app.prices).toContainText(/BTC\/USD.*Offline.*C \d/);
  });
}

test('history loads on the left without moving the view or a drawing, and a reload asks for no closed bar', async ({
  app,
  page,
}) => {
  const exchange = await StandIn.start(BINANCE, 9000);
  await connect(app, { Binance: exchange });
  await pick(app, 'BTCUSDT', /Binance/);
  await app.button(/^Interval/).click();
  await app.button('1m').click();
  // MACD and SMA 200 are warmed up on more bars before the view than it opens with.
  const count = async () =>
    Number((await page.getByText(/bars from Binance/).innerText()).replaceAll(/\D/g, ''));
  await expect(app.prices).toContainText(/1m.*Live/);
  await expect.poll(count).toBeGreaterThan(1700);

  const before = await count();
  exchange.faults.push({ status: 429, headers: { 'Retry-After': '1' } });
  const prepend = await holdEngineAt(page, 'prepend');
  await page.mouse.move(600, 300);
  await page.keyboard.down('Shift');
  await page.mouse.wheel(0, -7000);
  await page.keyboard.up('Shift');
  await prepend.reached();
  expect(exchange.faults).toEqual([]);
  await page.keyboard.press('Alt+T');
  await page.mouse.click(600, 300);
  const pointed = await app.prices.locator('time').innerText();
  await prepend.letGo();
  await expect.poll(count).toBeGreaterThan(before + 500);
  await page.mouse.click(660, 350);
  await page.mouse.move(600, 301);
  await expect(app.prices.locator('time')).toHaveText(pointed);
  // The two clicks were ten bars apart.
  const time = Date.parse(`${pointed}Z`);
  await expect
    .poll(async () => Object.values<object>((await app.stored()).drawings).flatMap(Object.values))
    .toMatchObject([{ points: [{ time }, { time: time + 10 * MINUTE }] }]);
  await expectSameBars(app, exchange, MINUTE);

  exchange.log.length = 0;
  await page.reload();
  await expect.poll(count).toBeGreaterThan(1700);
  const starts = exchange.log
    .filter(({ url }) => url.pathname.endsWith('klines'))
    .map(({ url }) => Number(url.searchParams.get('startTime')));
  expect(Math.min(...starts)).toBeGreaterThanOrEqual(exchange.candles(MINUTE).at(-2)!.time);

  await page.keyboard.press('b');
  await page.getByText(/^Cache \(\d+ kB\)/).click();
  expect(await app.accessibilityFaults()).toEqual([]);
  await app.button('Clear the cache').click();
  await expect(page.getByText('Cache (0 kB)')).toBeVisible();
});

test('an unreachable exchange offers the others, and the watchlist follows prices', async ({
  app,
  page,
}) => {
  const [binance, kraken] = [await StandIn.start(BINANCE, 5), await StandIn.start(KRAKEN, 5)];
  await connect(app, { Binance: binance, Kraken: kraken });
  binance.isDown = true;
  await pick(app, 'BINANCE:BTC/USDT', /Binance/);
  await expect(page.getByRole('alert')).toContainText('Binance is unreachable');
  kraken.record(2000, 1);
  await app.button('Try Kraken').click();
  await app.button('Watchlist').click();
  await app.button('Watch BTC/USD').click();
  const change = (100 * (2000 / kraken.trades[0].price - 1)).toFixed(2);
  await expect(page.getByRole('listitem')).toContainText(`2000.00Kraken+${change}%`);

  await page.keyboard.type('sim/u\n', { delay: 50 });
  await expect(app.prices).toContainText(/SIM\/USD.*Simulated.*Live/);
  await app.lookAway();
  await expect(app.prices).not.toHaveText((await app.prices.textContent()) ?? '');
});
