import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { call } from './testing/call.ts';

const folder = mkdtempSync(join(tmpdir(), 'sash-'));
mkdirSync(join(folder, 'all'));
afterAll(() => rmSync(folder, { recursive: true }));

function saved(name, ...lines) {
  writeFileSync(join(folder, name), lines.join('\n'));
  return join(folder, name);
}

const pine = (name, title, ...lines) =>
  saved(name, '//@version=6', `indicator("${title}")`, ...lines);
const hours = saved(
  'hours.csv',
  'time,close',
  ...[1, 2, 3, 4].map((n) => `2024-01-01T0${n - 1}:00Z,${n}`),
);
const library = saved(
  'tools.pine',
  '//@version=6',
  'library("Tools")',
  'export half(float x) => x / 2',
);
const scaled = pine(
  'all/scaled.pine',
  'Scaled [v2]',
  'import me/Tools/1',
  'k = input.int(2, "Times")',
  'plot(close, "Price")',
  'plot(Tools.half(close) * k, "Half price")',
);
const lastRow = async (...args) =>
  (await call('eval', hours, ...args)).stdout.trim().split('\n').at(-1);

test('eval heads columns by title, and takes an input by its variable or its title', async () => {
  const args = ['--script', scaled, '--using', library];
  expect((await call('eval', hours, ...args)).stdout).toMatch(/^\w+,Price,Half price\n/);
  expect(await lastRow(...args, '--param', 'k=3')).toMatch(/,4,6$/);
  expect(await lastRow(...args, '--param', 'Times=5')).toMatch(/,4,10$/);
  expect((await call('eval', hours, '--script', scaled)).stderr).toContain(
    'scaled.pine:3:8: The library me/Tools/1 is missing',
  );
});

test('a Pine script is a function in pipelines and a column in a scan', async () => {
  const args = [
    '--pipeline',
    'custom_scaled_v2(k=4).half_price -> sma(2)',
    '--using',
    scaled,
    '--using',
    library,
  ];
  expect(await lastRow(...args)).toMatch(/,7$/);
  expect((await call('scan', hours, ...args)).stdout).toMatch(/,7\n$/);
});

test('a lower timeframe comes of the bars that --interval merged', async () => {
  const inner = pine(
    'inner.pine',
    'Inner',
    'plot(request.security_lower_tf("", "60", close).sum())',
  );
  expect(await lastRow('--script', inner, '--interval', '2h')).toMatch(/,7$/);
});

test('check has a line for each script of a folder, warns of look-ahead, and fails only for errors', async () => {
  pine(
    'all/ahead.pine',
    'Ahead',
    'plot(request.security("", "W", close, lookahead = barmerge.lookahead_on))',
  );
  const passing = await call('check', join(folder, 'all'), '--using', library);
  expect(passing.code).toBe(0);
  expect(passing.stdout).toMatch(/^.*ahead.pine: .* passes.*\n.*scaled.pine: .* passes.*\n$/);
  expect(passing.stderr).toMatch(/^.*ahead.pine:3: warning: .*look-ahead.*\n$/);

  const broken = pine('broken.pine', 'Broken', 'plot(array.new<float>().get(bar_index))');
  const failing = await call('check', broken, library);
  expect(failing.code).toBe(1);
  expect(failing.stdout).toMatch(/^.*broken.pine: fails.*\n.*tools.pine: .* passes.*\n$/);
  expect(failing.stderr).toContain('broken.pine:3:6: error: Index 0');
});
