import { csvOf, expect, startServer, test } from './app.ts';

const script = (value, before = '') => `import { indicator, input, map } from 'sash-studio';
${before}
export default indicator({
  name: 'Mine',
  parameters: { times: input.int(2) },
  outputs: { value: { color: 'yellow', width: 3 } },
  compute: ({ close }, { times }) => ({ value: ${value} }),
});`;

test('the first script runs as it is, and its line appears', async ({ app }) => {
  await app.button('Studio').click();
  await app.button('Run').click();
  await expect(app.values('VW RSI 14')).toHaveText(/^\d\d\.\d\d$/);
  await expect.poll(() => app.coverage(2, 'orange').catch(() => 0)).toBeGreaterThan(0.7);
});

test('an edited script redraws, a broken one leaves the chart alone, and both survive a reload', async ({
  app,
  page,
}) => {
  await app.openFile('two.csv', csvOf([4, 5]));
  await app.write(script('close.mul(times)'));
  await app.button('Run').click();
  await expect(app.values('Mine 2')).toHaveText('10.00');
  await app.write(script('close.add(times)'));
  await page.keyboard.press('ControlOrMeta+Enter');
  await expect(app.values('Mine 2')).toHaveText('7.00');

  await app.write(
    script('map([close], fail)', "function fail(): number { throw new Error('<i>Oops</i>'); }"),
  );
  await app.button('Run').click();
  await expect(app.studio.getByRole('alert').last()).toContainText('<i>Oops</i>');
  await expect(app.studio.locator('.squiggly-error')).toHaveCount(1);
  await expect(app.values('Mine 2')).toHaveText('7.00');

  await page.reload();
  await expect(app.values('Mine 2')).toHaveText('7.00');
  await app.act('Mine 2', 'Edit the script');
  await expect(app.studio).toContainText('Oops');
});

test('the editor knows the real types', async ({ app }) => {
  await app.write(script('close.mul(times)').replace('{ times })', '{ times, tiems })'));
  await expect(app.studio.locator('.squiggly-error')).toHaveCount(1, { timeout: 60_000 });
});

test('a script reaches neither the network, nor storage, nor the page', async ({ app }) => {
  let connections = 0;
  const { server, origin, stop } = await startServer((_request, response) => response.end());
  server.on('connection', () => connections++);
  app.expectedErrors = new RegExp(`Content Security Policy|Requested ${origin}/`);
  await app.write(
    script(
      'close.mul(0).add(reached)',
      `const attempts = [
        () => { const request = new XMLHttpRequest(); request.open('GET', '${origin}', false); request.send(); },
        () => importScripts('${origin}/code.js'),
        () => indexedDB.open('sash-studio.data'),
        () => localStorage.length,
        () => document.title,
        () => parent.location,
      ];
      const reached = attempts.filter((attempt) => { try { attempt(); return true; } catch { return false; } }).length;
      fetch('${origin}', { mode: 'no-cors' }).catch(() => {});
      new WebSocket('${origin.replace('http', 'ws')}');`,
    ),
  );
  await app.button('Run').click();
  await expect(app.values('Mine 2')).toHaveText('0.00');
  stop();
  expect(connections).toBe(0);
});

test('the sandbox page does nothing outside its sandbox', async ({ page, address }) => {
  await page.goto(`${address}sandbox.html`);
  const workers = await page.evaluate(() => {
    let started = 0;
    globalThis.Worker = new Proxy(Worker, { construct: () => (started++, { postMessage() {} }) });
    dispatchEvent(new MessageEvent('message', { data: '', source: window }));
    return started;
  });
  expect(workers).toBe(0);
});

test('a script that hangs is stopped and named, the rest come back, and a reload does not hang', async ({
  app,
  page,
}) => {
  await app.write(script('close', 'for (;;);'));
  await app.button('Run').click();
  await expect(app.studio).toContainText('no progress for 5 seconds');

  await app.write(script('map([close], (price) => { while (times > 2); return price; })'));
  await app.button('Run').click();
  await app.act('Mine 2', 'Settings');
  await app.settings.getByLabel('Times').fill('3');
  await expect(page.getByText('The script “Mine” was turned off')).toBeVisible();
  await app.add('rsi');
  await expect(app.values('RSI 14')).toHaveText('57.36');

  await page.reload();
  await expect(page.getByText('Its script hung and was turned off')).toBeVisible();
  await expect(app.values('RSI 14')).toHaveText('57.36');
});
