import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { csvOf, expect, test } from './app.ts';

/** Up for 20 days from 100, then down for 20, and so on. */
const WAVES = Array.from({ length: 120 }, (_, day) => 120 - Math.abs((day % 40) - 20));

test("a strategy's report lists its trades, exports them, and keeps up in a replay", async ({
  app,
  page,
}) => {
  await app.openFile('waves.csv', csvOf(WAVES));
  await app.write(`//@version=5
strategy("Turns", overlay = true, initial_capital = 1000)
if close > close[1]
    strategy.entry("up", strategy.long)
else
    strategy.close("up", "turn")`);
  await app.save();
  await app.button('Studio').click();
  const report = page.getByRole('region', { name: 'Strategy report' });
  // Each wave is bought at 102 and sold at 118.
  await expect(report.getByRole('table', { name: 'Measures' })).toContainText(
    /Closed profit48\.00Return\+4\.80%.*Trades3Win rate100/,
  );
  expect(await app.accessibilityFaults()).toEqual([]);
  await report.getByRole('tab', { name: 'Months' }).click();
  await expect(report.getByRole('row', { name: '2024' })).toContainText(/^2024\+1\.60%.*\+4\.80%$/);
  const csv = await app.downloaded(() => app.button('Export the trades as CSV').click());
  expect(String(csv).split('\n')[1]).toBe(
    'long,2024-01-03T00:00:00.000Z,102,2024-01-23T00:00:00.000Z,118,1,16,up,turn',
  );
  await report.getByRole('tab', { name: 'Trades' }).click();
  await report.getByRole('button', { name: '2024-01-03' }).click();
  await expect(app.button('Go to the latest bar')).toBeEnabled();

  await app.button('Replay').click();
  await page.getByLabel('Start of the replay').fill('2024-01-22');
  await page.keyboard.press('Enter');
  const trades = report.getByRole('table', { name: 'Trades' }).locator('tbody tr');
  await expect(trades).toHaveText([/Open119.*17\.00/]);
  await app.button('Step one bar').click();
  await expect(trades).toHaveText([/turn118.*16\.00/]);
  await app.act('Turns', 'Remove');
  await expect(report).toBeHidden();
});

test('a strategy that looks ahead has its honest result beside the flattering one', async ({
  app,
  page,
}) => {
  await app.write(`//@version=5
strategy("Seer", overlay = true, default_qty_value = 100)
coming = request.security(syminfo.tickerid, "W", close, lookahead = barmerge.lookahead_on)
strategy.entry(coming > close ? "up" : "down", coming > close ? strategy.long : strategy.short)`);
  const measures = page.getByRole('table', { name: 'Measures' });
  await expect(measures).toContainText('With look-aheadAt the time');
  const cells = await measures
    .getByRole('row', { name: 'Return' })
    .getByRole('cell')
    .allTextContents();
  const [flattering, honest] = cells.map((text) => Number.parseFloat(text.replace('−', '-')));
  expect(flattering).toBeGreaterThan(100);
  expect(honest).toBeLessThan(10);
});

test('a sweep that is shared among threads gives each cell what it gives alone', async () => {
  const sweep = async (values) => {
    const strategy = ['public/data/sp500-2000.csv', '--script', 'examples/crossover-strategy.ts'];
    const args = ['dist/cli.js', 'sweep', ...strategy, '--vary', `slow=${values}`];
    return (await promisify(execFile)(process.execPath, args)).stdout.trim().split('\n').slice(1);
  };
  const rows = await sweep('1:600:1');
  expect(rows.map((row) => Number.parseInt(row))).toEqual(rows.map((_, n) => n + 1));
  expect(rows.slice(-4)).toEqual(await sweep('597:600:1'));
});
