/* The app recovers or says what happened, and loses nothing. */
import { csvOf, expect, scriptOf, test } from './app.ts';

test('a killed engine is replaced', async ({ app, page }) => {
  await page.locator('iframe').evaluate((frame) => frame.remove());
  await app.add('rsi');
  await app.lookAway();
  await expect(app.values('RSI 14')).toHaveText(/^\d\d\.\d\d$/);
  await expect(app.values('SMA 200')).toHaveText('3012.69');
});

test('an engine that could not be fetched is fetched again at the next change', async ({
  app,
  page,
}) => {
  app.expectedErrors = /503/;
  await page.route(/assets\/engine/, (route) => route.fulfill({ status: 503 }));
  await page.reload();
  await expect(page.getByText('the server answered 503')).toBeVisible();
  await page.unrouteAll();
  await app.command('log scale');
  await expect(app.values('SMA 200')).toHaveText('3012.69');
});

test('with its storage full it says so, keeps what was stored, and saves again once there is room', async ({
  app,
  page,
}) => {
  await app.add('rsi');
  const before = await app.stored();
  await page.evaluate(() => {
    for (let [size, n] = [2 ** 22, 0]; size >= 1;) {
      try {
        localStorage.setItem(`filler${n++}`, 'x'.repeat(size));
      } catch {
        size /= 2;
      }
    }
  });
  await app.add('atr');
  await expect(page.getByText('The workspace could not be saved')).toBeVisible();
  expect(await app.stored()).toEqual(before);
  await page.evaluate(() => localStorage.removeItem('filler0'));
  await app.add('obv');
  await page.reload();
  for (const name of ['RSI 14', 'ATR 14', 'OBV']) await expect(app.legend(name)).toBeVisible();
});

test('with IndexedDB denied, files and markets still chart', async ({ app, page }) => {
  await page.addInitScript(() => {
    IDBFactory.prototype.open = () => {
      throw new DOMException('Denied.', 'SecurityError');
    };
  });
  await page.reload();
  await app.openFile('X.csv', csvOf([1, 2, 3]));
  await expect(page.getByText(/it will be gone after a reload/)).toBeVisible();
  await expect(app.prices).toContainText('C 3.00');
  await page.reload();
  await expect(page.getByText('X could not be opened')).toBeVisible();
  await expect(app.values('SMA 200')).toHaveText('3012.69');
});

test('a reload in the middle of a save or an import loses nothing', async ({ app, page }) => {
  await app.openFile('X.csv', csvOf([1, 2, 3]));
  await app.write(scriptOf('close.mul(times)'));
  await page.keyboard.press('ControlOrMeta+S');
  await page.reload();
  const rows = Array.from({ length: 1_000_000 }, (_, n) => `${1e9 + 60 * n},${n}`);
  await app.chooseFile('X.csv', `time,close\n${rows.join('\n')}`);
  await expect(page.getByRole('progressbar', { name: 'Reading X.csv' })).toBeVisible();
  await page.reload();
  // Whether or not the import was in time, the data is whole.
  await expect(page.getByText(/^(3|1,000,000) bars from your file/)).toBeVisible();
  await expect(app.studio.locator('.view-lines')).toContainText('close.mul(times)');
  await app.command('close the Studio');
  await expect(app.studio).toBeHidden();
});
