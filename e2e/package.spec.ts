/* The built command and library, as a user of the package meets them. */
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { get } from 'node:http';
import { App, expect, test } from './app.ts';

const BARS = 'test-data/vectors/bars.csv';

test('the command serves the app with its file, and nothing else', async ({ page }) => {
  const command = spawn(process.execPath, ['dist/cli.js', BARS, '--port', '0', '--no-open']);
  try {
    const url = new URL(String((await once(command.stdout, 'data'))[0]));
    expect(url.hostname).toBe('127.0.0.1');
    await page.goto(url.href);
    await expect(new App(page).prices).toContainText(/bars.*2009-10-15/);

    const statusOf = async (path, host = url.host) => {
      const [response] = await once(
        get({ host: url.hostname, port: url.port, path, headers: { host } }),
        'response',
      );
      return response.resume().statusCode;
    };
    expect(await statusOf('/opened-file')).toBe(200);
    expect(await statusOf('/opened-file', 'elsewhere.example')).toBe(403);
    for (const path of ['/../cli.js', '/%2e%2e/%2e%2e/package.json', `/${BARS}`])
      expect(await statusOf(path)).toBe(404);
  } finally {
    command.kill();
  }
});

test('the library is imported by its name', () => {
  const program = `
    import { readFileSync } from 'node:fs';
    import { evaluate, readBars } from 'sash-studio';
    const { bars } = await readBars(readFileSync('${BARS}'));
    process.stdout.write(evaluate(bars, 'sma', { length: 2 }).value[1].toFixed(2));`;
  // The mean of the first two closes, 1536.34 and 1539.18.
  expect(String(execFileSync(process.execPath, ['--input-type=module', '-e', program]))).toBe(
    '1537.76',
  );
});

test('the windows are imported by their name', () => {
  const program = `
    import { operators, slidingWindow } from 'sash-studio/swag';
    const highest = slidingWindow(2, operators.max, { algorithm: 'daba' });
    process.stdout.write([5, 1, 2].map((value) => highest.feed(value)).join());`;
  expect(String(execFileSync(process.execPath, ['--input-type=module', '-e', program]))).toBe(
    '5,5,2',
  );
});

test('Pine is imported by its name, and runs in the same engine', () => {
  const program = `
    import { evaluate } from 'sash-studio';
    import { compilePine } from 'sash-studio/pine';
    const [time, close] = [Float64Array.of(0, 60_000), Float64Array.of(4, 6)];
    const bars = { time, open: close, high: close, low: close, close, volume: close };
    process.stdout.write(evaluate(bars, compilePine('study("A")\\nplot(sma(close, 2))')).Plot.join());`;
  expect(String(execFileSync(process.execPath, ['--input-type=module', '-e', program]))).toBe(
    'NaN,5',
  );
});

test('the dependencies are just the packages that the command and the library import', () => {
  const built = ['dist', 'dist/chunks'].flatMap((folder) =>
    readdirSync(folder)
      .filter((name) => name.endsWith('.js'))
      .map((name) => readFileSync(`${folder}/${name}`, 'utf8')),
  );
  const imports = built
    .join('\n')
    .matchAll(/(?:^import (?:.* from )?|\bimport\()"((?:@[^/"]+\/)?[a-z][\w.-]*)["/]/gm);
  const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  expect(new Set(Array.from(imports, ([, name]) => name))).toEqual(
    new Set(Object.keys(dependencies)),
  );
});
