import { csvOf, expect, test } from './app.ts';

test('a dropped file opens, says what was done, and is stored until it is deleted', async ({
  app,
  page,
}) => {
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(['time,close\n20,1\n10,2\n10,3'], '<b>odd.csv'));
    return transfer;
  });
  await page.dispatchEvent('.chart', 'dragover', { dataTransfer });
  await expect(page.getByText('Drop price files')).toBeVisible();
  await page.dispatchEvent('.chart', 'drop', { dataTransfer });
  await expect(page.getByRole('status')).toContainText(/Sorted the rows.*later row was kept/);
  await expect(app.prices).toContainText('<b>odd');

  await page.reload();
  await expect(app.prices).toContainText(/<b>odd.*C 1\.00/);
  await app.button(/^Data:/).click();
  await app.button(/^S&P 500/).click();
  await app.lookAway();
  await expect(app.values('SMA 200')).toHaveText('3012.69');
  await app.button(/^Data:/).click();
  await app.button('Delete the stored copy of <b>odd').click();
  await app.button('Delete').click();
  await expect(page.getByText('Stored in this browser')).toBeHidden();

  await app.button('Undo').click();
  await expect(page.getByRole('alert')).toContainText('no longer stored');
  await expect(app.button('Data: S&P 500')).toBeVisible();
});

test('a broken file is refused by its cause, and the chart stays as it was', async ({
  app,
  page,
}) => {
  await app.chooseFile('broken.csv', `${csvOf([1, 2])}\n2024-01-03,1,1,1,abc,1`);
  await expect(page.getByRole('alert')).toContainText('Row 4: "abc" under "close" is not a number');
  await expect(app.prices).toContainText('S&P 500');
  await expect(app.values('SMA 200')).toHaveText('3012.69');
});

test('a file dialog outlives a garbage collection', async ({ app, page }) => {
  // Playwright's own hold on the input would keep it alive.
  await page.evaluate(() => {
    HTMLInputElement.prototype.click = function () {
      Object.assign(window, { asking: new WeakRef(this) });
    };
  });
  await page.keyboard.press('ControlOrMeta+O');
  await page.requestGC();
  expect(await page.evaluate('asking.deref()?.type')).toBe('file');
  await page.locator('[type=file]').setInputFiles({
    name: 'late.csv',
    mimeType: 'text/csv',
    buffer: Buffer.from(csvOf([1, 2])),
  });
  await expect(app.prices).toContainText('late');
  await expect(page.locator('[type=file]')).toHaveCount(0);
});

test('reading a large file shows progress and can be cancelled', async ({ app, page }) => {
  const rows = Array.from({ length: 3_000_000 }, (_, row) => `${1.6e9 + row},1`);
  await app.chooseFile('large.csv', `time,close\n${rows.join('\n')}`);
  await expect(page.getByRole('progressbar', { name: 'Reading large.csv' })).toBeVisible();
  await app.button('Cancel').dispatchEvent('click');
  await expect(page.getByRole('progressbar')).toBeHidden();
  await expect(app.prices).toContainText('S&P 500');
  await app.openFile('small.csv', csvOf([1, 2]));
});

test('an ambiguous file asks one question, and can be read again in another way after a reload', async ({
  app,
  page,
}) => {
  // What is chosen for one file does not hold for the next that is dropped on its dialog.
  await app.chooseFile('other.csv', 'Date,Close\n01/02/2024,1');
  await app.button('All options').click();
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    const text = 'Date,Bid,Ask\n01/02/2024 10:00,1,5\n01/03/2024 10:00,2,6';
    transfer.items.add(new File([text], 'days.csv'));
    return transfer;
  });
  await page.dispatchEvent('body', 'drop', { dataTransfer });
  await expect(page.getByRole('dialog')).toContainText('Open days.csv');
  await expect(page.getByRole('dialog')).toContainText(
    'could be 1 February 2024 or 2 January 2024',
  );
  await app.button(/day first/).click();
  await app.lookAway();
  await expect(app.prices).toContainText(/2024-03-01.*C 2\.00/);

  await page.reload();
  await app.button(/^Data:/).click();
  await app.button('Change how days is read').click();
  await page.getByLabel('Role of Ask').selectOption('close');
  await page.getByLabel('Date order').selectOption('mdy');
  await page.getByLabel('Its times are in').selectOption('Asia/Tokyo');
  await expect(page.getByRole('region', { name: 'The first bars' })).toContainText(
    '2024-01-02 01:00',
  );
  expect(await app.accessibilityFaults()).toEqual([]);
  await app.button('Open').click();
  await app.lookAway();
  await expect(app.prices).toContainText(/2024-01-03.*C 6\.00/);

  await app.button(/^Data:/).click();
  await expect(app.button(/^Rename/)).toHaveCount(1);
  await app.button('Rename days').click();
  await page.keyboard.type('Asks\n');
  await expect(app.prices).toContainText('Asks');
  await app.button('Change how Asks is read').click();
  await page.getByLabel('Role of Bid').selectOption('close');
  await app.button('Open').click();
  await app.lookAway();
  await expect(app.prices).toContainText(/Asks.*C 2\.00/);
});

test('pasted rows resample by their own zone, feed an indicator from an extra column, and export', async ({
  app,
  page,
}) => {
  const rows = ['02 22:00\t1\t10', '02 23:00\t2\t20', '03 00:00\t3\t30', '03 01:00\t4\t40'];
  await page.evaluate(
    (text) => navigator.clipboard.writeText(text),
    `time\tclose\t=OI\n2024-01-${rows.join('\n2024-01-')}`,
  );
  await page.keyboard.press('ControlOrMeta+V');
  await app.button('Interval: 1h').click();
  await app.button('1d').click();
  await app.lookAway();
  await expect(app.prices).toContainText(/2024-01-03.*O 3\.00/);
  await app.button(/^Session:/).click();
  await page.getByLabel("Market's zone").selectOption('Europe/Berlin');
  await page.keyboard.press('Escape');
  await expect(app.prices).toContainText(/2024-01-03.*O 2\.00/);

  await app.act('SMA 200', 'Settings');
  await app.settings.getByLabel('Length').fill('2');
  await app.settings.getByLabel('Source').selectOption('=OI');
  await expect(app.values('SMA 2 of =OI')).toHaveText('25.00');

  const { bars, extras, text } = await app.exported();
  expect(text).toContain(`"'=OI"`);
  expect([...bars.time]).toEqual([Date.UTC(2024, 0, 1, 23), Date.UTC(2024, 0, 2, 23)]);
  expect([[...bars.close], [...extras['=OI']], [...extras['SMA 2 of =OI']]]).toEqual([
    [1, 4],
    [10, 40],
    [NaN, 25],
  ]);
});

test('the rarer formats open in the browser, and a full disk leaves what was stored', async ({
  app,
  page,
}) => {
  const chooser = page.waitForEvent('filechooser');
  await app.button(/^Data:/).click();
  await app.button(/^Open files/).click();
  await (
    await chooser
  ).setFiles([
    ...['prices.xlsx', 'zstd.parquet'].map((name) => `test-data/formats/${name}`),
    'test-data/price-files/netease-gbk.csv',
  ]);
  await expect(page.getByRole('status')).toContainText('3 symbols');

  await page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('Full', 'QuotaExceededError');
    };
  });
  await app.openFile('more.csv', csvOf([7, 8]));
  await expect(page.getByRole('alert')).toContainText('storage is full');
  await page.reload();
  await app.button(/^Data:/).click();
  await expect(app.button(/^Rename/)).toHaveCount(3);
});
