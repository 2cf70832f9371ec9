import { csvOf, expect, test } from './app.ts';

const pine = (title: string, ...lines: string[]) =>
  ['//@version=5', `indicator("${title}")`, ...lines].join('\n');

test('pasted Pine is previewed, helped, saved and kept, and only then is the compiler fetched', async ({
  app,
  page,
}) => {
  const fetched: string[] = [];
  page.on('request', (request) => fetched.push(request.url()));
  await app.openFile('two.csv', csvOf([4, 5]));
  await app.button('Studio').click();
  await expect(app.problems).toContainText('It passes its checks');
  expect(fetched.filter((url) => url.includes('pine.worker'))).toEqual([]);

  await app.write(pine('Twice', 'plot(clsoe)'));
  await expect(app.problems).toContainText(
    'Line 3 There is no variable "clsoe". Did you mean "close"?',
  );
  const script = pine(
    'Twice',
    'if true',
    '    log.info("At {0}", close)',
    'plot(math.abs(close) * input(2))',
  );
  await app.write(script.replaceAll('    ', '\u00a0'.repeat(4)));
  await expect(app.values('Twice 2')).toHaveText('10.00');
  expect(fetched.filter((url) => url.includes('pine.worker'))).toHaveLength(1);

  await app.studio.locator('.view-line').getByText('math.abs').hover();
  await expect(page.locator('.monaco-hover:visible')).toContainText('The absolute value.');
  await app.studio.getByRole('tab', { name: /Console/ }).click();
  await expect(app.studio).toContainText('Bar 1: At 5');
  await app.save();

  // Pasted into a saved script, another opens beside it.
  await app.studio.locator('.view-lines').click();
  await page.evaluate((text) => navigator.clipboard.writeText(text), pine('Other', 'plot(7)'));
  await page.keyboard.press('ControlOrMeta+V');
  await expect(app.values('Other')).toHaveText('7.00');
  await app.button('Scripts: Other').click();
  await expect(page.getByRole('option', { name: /^Twice/ })).toHaveText(/1 version$/);
  await app.reloadWhenStored();
  await app.lookAway();
  await expect(app.values('Twice 2')).toHaveText('10.00');
});

test('a dropped script gets its library, says that it looks ahead, and can show what was known', async ({
  app,
  page,
}) => {
  const rows = [1, 2, 3, 4].map((close) => `2024-01-0${close},${close}`);
  await app.openFile('week.csv', ['time,close', ...rows].join('\n'));
  const script = pine(
    'Peek',
    'import me/Tools/1',
    'week = request.security("", "W", close, lookahead = barmerge.lookahead_on)',
    'plot(Tools.tenfold(week[2]))',
  );
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], 'peek.pine'));
    return transfer;
  }, script);
  await page.dispatchEvent('body', 'drop', { dataTransfer });

  await expect(app.problems).toContainText('The library me/Tools/1 is missing');
  await app.button('Paste it…').click();
  await page
    .getByLabel('Its source')
    .fill('//@version=5\nlibrary("Tools")\nexport tenfold(float x) => 10 * x');
  await app.button('Save the library').click();
  await expect(app.problems).toContainText('Line 4 This request has look-ahead');
  await app.save();
  await app.lookAway();
  await expect(app.values('Peek')).toHaveText('40.00');

  await app.button('looks ahead: line 4').click();
  await page.getByLabel('Show it as it was at the time').check();
  await app.lookAway();
  await expect(app.values('Peek')).toHaveText('20.00');
  expect(await app.accessibilityFaults()).toEqual([]);
});
