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
  await expect(page.getByText('Drop a CSV file')).toBeVisible();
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
  await expect(page.getByText('Stored in this browser')).toBeHidden();

  await app.button('Undo').click();
  await expect(page.getByRole('alert')).toContainText('no longer stored');
  await expect(app.button('Data: S&P 500')).toBeVisible();
});

test('a broken file is refused by its cause, and the chart stays as it was', async ({
  app,
  page,
}) => {
  await app.openFile('broken.csv', `${csvOf([1, 2])}\n2024-01-03,1,1,1,abc,1`);
  await expect(page.getByRole('alert')).toContainText('Row 4: "abc" under "close" is not a number');
  await expect(app.prices).toContainText('S&P 500');
  await expect(app.values('SMA 200')).toHaveText('3012.69');
});

test('reading a large file shows progress and can be cancelled', async ({ app, page }) => {
  const rows = Array.from({ length: 3_000_000 }, (_, row) => `${1.6e9 + row},1`);
  await app.openFile('large.csv', `time,close\n${rows.join('\n')}`);
  await expect(page.getByRole('progressbar', { name: 'Reading large.csv' })).toBeVisible();
  await app.button('Cancel').dispatchEvent('click');
  await expect(page.getByRole('progressbar')).toBeHidden();
  await expect(app.prices).toContainText('S&P 500');
  await app.openFile('small.csv', csvOf([1, 2]));
  await expect(app.prices).toContainText('small');
});
