import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { evaluate, readBars } from '../../index.ts';
import { compilePine } from './index.ts';

const read = (path: string) => readFileSync(`test-data/${path}`, 'utf8');
const { bars } = await readBars(readFileSync('test-data/vectors/bars.csv'));
const names = readdirSync('test-data/pine').flatMap((file) => /^(.+)\.pine$/.exec(file)?.[1] ?? []);

test.each(names)('%s plots its expected values', (name) => {
  const definition = compilePine(read(`pine/${name}.pine`));
  const market = { session: '0000-0000:23456', timezone: 'UTC', tick: 0.01 };
  const plots = evaluate(bars, definition, {}, market);
  const [titles, ...rows] = read(`pine/${name}.expected.csv`)
    .trimEnd()
    .split('\n')
    .map((line) => line.split(',').slice(1));

  const differences = titles.flatMap((title, column) => {
    const expected = rows.map((row) => (row[column] === '' ? NaN : Number(row[column])));
    const bar = expected.findIndex((value, n) =>
      Number.isNaN(value)
        ? !Number.isNaN(plots[title][n])
        : !(Math.abs(plots[title][n] - value) <= Math.max(1e-6, 1e-8 * Math.abs(value))),
    );
    return bar < 0 ? [] : [`${title}, bar ${bar}: ${plots[title][bar]}, not ${expected[bar]}`];
  });
  expect(Object.keys(plots)).toEqual(titles);
  expect(rows).toHaveLength(bars.time.length);
  expect(differences).toEqual([]);
});
