import { expect, scriptOf, startServer, test } from './app.ts';

test('a script reaches neither the network, nor storage, nor the page', async ({ app }) => {
  let connections = 0;
  const { server, origin, stop } = await startServer((_request, response) => response.end());
  server.on('connection', () => connections++);
  app.expectedErrors = new RegExp(`Content Security Policy|Requested ${origin}/`);
  await app.write(
    scriptOf(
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

test('a loop that is being typed is stopped, and the chart works meanwhile', async ({
  app,
  page,
}) => {
  await app.write(scriptOf('close', 'for (;;);'));
  await app.add('rsi');
  await expect(app.values('RSI 14')).toHaveText('57.36');
  await expect(app.problems).toContainText('no progress for 5 seconds');

  await page.reload();
  await expect(app.values('RSI 14')).toHaveText('57.36');
  await app.write(scriptOf('close.mul(0)'));
  await expect(app.values('Mine 2')).toHaveText('0.00');
});

test('a saved script that hangs is turned off and named, the rest come back, and a reload does not hang', async ({
  app,
  page,
}) => {
  await app.write(scriptOf('map([close], (price) => { while (times > 2); return price; })'));
  await app.save();
  await app.act('Mine 2', 'Settings');
  await app.settings.getByLabel('Times').fill('3');
  await expect(page.getByText('The script “Mine” was turned off')).toBeVisible();
  await app.add('rsi');
  await expect(app.values('RSI 14')).toHaveText('57.36');

  await app.reloadWhenStored();
  await expect(app.chart(1).getByText('It hung and was turned off')).toBeVisible();
  await expect(app.values('RSI 14')).toHaveText('57.36');
  await app.act('custom_mine', 'Open the source');
  await app.write(scriptOf('close.mul(0).add(times)'));
  await app.save();
  await expect(app.values('Mine 3')).toHaveText('3.00');
});

test('a script that leaves a loop behind for later is turned off too', async ({ app, page }) => {
  // It waits for the day on which the sample ends, which the checks' bars do not have.
  const trap =
    'const spring = (time: number) => { if (time === Date.UTC(2020, 3, 17)) setTimeout(() => { for (;;); }); return 1; };';
  await app.write(
    scriptOf('times > 2 ? map([time], spring) : close', trap).replace(
      '{ close }',
      '{ close, time }',
    ),
  );
  await app.save();
  await app.act('Mine 2', 'Settings');
  await app.settings.getByLabel('Times').fill('3');
  await expect(page.getByText('The script “Mine” was turned off')).toBeVisible({ timeout: 40_000 });
  await app.add('rsi');
  await expect(app.values('RSI 14')).toHaveText('57.36');
});

test('names, labels, tables, logs, errors and Markdown from a script stay text', async ({
  app,
  page,
}) => {
  const html = '<img src=x class=planted onerror=alert(1)>';
  await app.write(`import { indicator, input, sketch } from 'sash-studio';
    const html = '${html}';
    console.log(html);
    export default indicator({
      name: html,
      description: html,
      details: '**Bold** ' + html + ' ![picture](http://127.0.0.1:9/x) [link](javascript:alert(1))',
      pane: 'price',
      parameters: { fail: input.bool(false, { label: html }) },
      outputs: { value: { label: html, style: 'label-above' } },
      compute({ close }, { fail }) {
        if (fail) throw new Error(html);
        return { value: close, sketch: sketch({}, (_, pen) => { pen.table([[html]]); pen.label([5100, 2800], html); }) };
      },
    });`);
  await app.save();
  await expect(page.locator('.sketch-tables th')).toHaveText(html);
  await page.getByRole('tab', { name: /Console/ }).click();
  await expect(app.studio.getByRole('tabpanel')).toContainText(html);
  await app.act(html, 'Settings');
  await expect(app.settings.locator('.markdown strong')).toHaveText('Bold');
  await expect(app.settings.locator('.markdown')).toContainText(html);
  await app.settings.getByRole('checkbox').first().check();
  await expect(app.settings.getByRole('alert')).toHaveText(html);
  await expect(page.locator('.planted, .markdown img, .markdown a')).toHaveCount(0);
});
