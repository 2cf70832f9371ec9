import { readFileSync } from 'node:fs';
import { csvOf, expect, scriptOf, test } from './app.ts';

const SLOW = { timeout: 45_000 };

async function open(app, tab) {
  await app.button('Compare').click();
  await app.page.getByRole('tab', { name: tab }).click();
}

async function exported(app, button) {
  const download = app.page.waitForEvent('download');
  await app.button(button).click();
  return readFileSync(await (await download).path());
}

test('averages and a script are measured, sorted and sent to the chart', async ({ app, page }) => {
  await app.write(scriptOf('ta.sma(close, 2 * times)', "import { ta } from 'sash-studio';"));
  await app.save();
  await open(app, 'Indicators');
  for (const name of ['EMA', 'HMA', 'KAMA', 'ALMA']) await app.button(`Remove ${name}`).click();
  await page.getByRole('combobox', { name: 'Add an indicator' }).selectOption('custom_mine');
  await page.getByLabel('Lengths').fill('0');
  await expect(page.getByText('length must be')).toBeVisible();
  await page.getByLabel('Lengths').fill('31');

  const rows = page.getByRole('table', { name: 'Measures' }).locator('tbody tr');
  await expect(rows).toHaveText([/WMA 31\s*10\.0/, /SMA 31\s*15\.0/, /Mine 31\s*30\.5/], SLOW);
  await app.button('Lag').click();
  await expect(rows.first()).toContainText('Mine 31');
  expect(await app.accessibilityFaults()).toEqual([]);

  await app.button('Add WMA 31 to the chart').click();
  await expect(app.values('WMA 31')).toHaveText(/\d/);
});

test('algorithms are raced, cancelled and exported', async ({ app, page }) => {
  await open(app, 'Window algorithms');
  await app.button('Cancel').click();
  await expect(page.getByRole('figure')).toHaveCount(0);

  for (const name of ['Recalc', 'FiBA', '1,024', '4,096']) await app.button(name).click();
  await app.button('Run').click();
  const advice = page.locator('.sheet-advice');
  await expect(advice).toContainText(
    /For Sum over 256 items in order, choose (Two-Stacks|DABA) Lite/,
    SLOW,
  );
  await expect(advice).toContainText(/Subtract on Evict.* wrong/);
  await expect(page.getByRole('figure')).toHaveCount(5 + 3);
  expect(await app.accessibilityFaults()).toEqual([]);

  expect(String(await exported(app, 'Export CSV'))).toContain(
    'Cost by percentile,DABA Lite,Percentile,100,Combines,6\n',
  );
  const picture = await exported(app, 'Export PNG');
  expect(String(picture.subarray(1, 4))).toBe('PNG');
  expect(picture.length).toBeGreaterThan(50_000);
});

test("the step-through shows Two-Stacks' flip", async ({ app, page }) => {
  await open(app, 'Step through');
  const state = page.getByRole('group', { name: 'Internal state' });
  const boxes = (name) => state.locator('.diagram-row', { hasText: name }).locator('code');
  await app.button('Empty it').click();
  await expect(app.button('Evict')).toBeDisabled();
  await app.button('Insert').click({ clickCount: 3 });
  await expect(boxes('back aggregates')).toHaveText(['a', 'ab', 'abc']);
  await app.button('Evict').click();
  await expect(boxes('front aggregates')).toHaveText(['c', 'bc']);
  await app.button('Step back').click();
  await expect(state).toContainText('The window is abc.');
});

test("an indicator's algorithm is chosen in its settings, and is kept", async ({ app, page }) => {
  await app.openFile('spike.csv', csvOf([1e17, ...Array.from({ length: 60 }, () => 1)]));
  await app.add('simple moving');
  await expect(app.values('SMA 20')).toHaveText('1.00');
  await app.act('SMA 20', 'Settings');
  await app.settings.getByLabel('Window algorithm').selectOption('soe');
  await app.lookAway();
  await expect(app.values('SMA 20')).toHaveText(/^0\./);
  await page.reload();
  await expect(app.values('SMA 20')).toHaveText(/^0\./);
});

test('a sweep opens on an example, judges it, and puts a cell on the chart', async ({
  app,
  page,
}) => {
  await open(app, 'Strategies');
  await expect(page.locator('.sheet-advice')).toContainText(
    'Is it more than luck? No: the best of the 144',
    SLOW,
  );
  await page.getByLabel('fast', { exact: true }).fill('10, 20');
  await page.getByLabel('slow', { exact: true }).fill('50:150:50');
  const cells = page.getByRole('figure', { name: 'Held out' }).getByRole('button');
  await expect(cells).toHaveCount(6, SLOW);
  await expect(page.locator('.sheet-advice')).toContainText('the best of the 6');
  await cells.last().click();
  const row = page.getByRole('table', { name: 'Combinations' }).locator('tbody tr').first();
  await expect(row).toContainText('fast 20, slow 150');
  const gain = (await row.getByRole('cell').nth(3).textContent())!;
  await app.button('Pin fast 20, slow 150').click();
  await expect(page.getByRole('figure', { name: 'Equity of the pinned' })).toBeVisible();
  expect(await app.accessibilityFaults()).toEqual([]);
  await app.button('Chart').click();
  await expect(app.legend('Crossover strategy 20 150 10')).toBeVisible();
  await expect(page.getByRole('row', { name: /^Return/ })).toContainText(gain);
});
