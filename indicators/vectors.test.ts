import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { evaluate, readBars } from '../src/index.ts';
import { expectClose } from './testing/bars.ts';

const FOLDER = 'test-data/vectors';
const { bars } = await readBars(readFileSync(`${FOLDER}/bars.csv`));
const vectors = readdirSync(FOLDER)
  .filter((file) => file.endsWith('.json'))
  .map((file) => JSON.parse(readFileSync(`${FOLDER}/${file}`, 'utf8')));

test('all 81 vectors are here', () => {
  expect(vectors).toHaveLength(81);
});

test.each(vectors)(
  '$indicator matches other implementations',
  ({ indicator, parameters, outputs, compareFrom, tolerance }) => {
    const actual = evaluate(bars, indicator, parameters);
    for (const [name, values] of Object.entries<(number | null)[]>(outputs)) {
      const expected = values.map((value) => value ?? NaN);
      expectClose(actual[name].subarray(compareFrom), expected.slice(compareFrom), tolerance, name);
    }
    expect(evaluate(bars, indicator), 'its defaults are those of the vector').toEqual(actual);
  },
);
