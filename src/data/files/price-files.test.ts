import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FIELDS, firstOutOfOrder } from '../../core/bars/bars.ts';
import { readBars, readSymbols } from './read-bars.ts';

const FOLDER = 'test-data/price-files';
const bytesOf = (name) => readFileSync(`${FOLDER}/${name}`);
const SAMPLES = readdirSync(FOLDER).filter((name) => !/expected|^refuse|README/.test(name));

const near = (value) => expect.closeTo(value, 9 - Math.log10(1 + Math.abs(value)));

function expectedOf(name) {
  const [, ...lines] = String(bytesOf(name.replace(/\.\w+$/, '.expected.csv')))
    .trim()
    .split('\n');
  return lines.map((line) =>
    line.split(',').map((cell, column) => {
      if (column === 0) return Date.parse(cell);
      return cell.trim() === '' ? NaN : near(+cell);
    }),
  );
}

const rowsOf = ({ bars }) =>
  Array.from(bars.time, (_, row) => FIELDS.map((field) => bars[field][row]));

test.each(SAMPLES)('reads %s', async (name) => {
  expect(rowsOf(await readBars(bytesOf(name)))).toEqual(expectedOf(name));
});

test.each([
  ['refuse-ambiguous-dates.csv', 'day/month order is ambiguous'],
  ['refuse-no-price-column.csv', 'no price column'],
  ['refuse-header-only.csv', 'a header but no data rows'],
])('refuses %s', async (name, cause) => {
  await expect(readBars(bytesOf(name))).rejects.toThrow(cause);
});

test.each([
  'binance-trades.csv',
  'binance-aggtrades.csv',
  'binance-klines-ms.csv',
  'kraken-ohlcvt.csv',
])('reads %s with its rows in any order', async (name) => {
  const lines = String(bytesOf(name)).trim().split('\n');
  const timeOf = (line) => /\b1\d{9,}\b(?!\.)/.exec(line)![0];
  // Trades of one time have no order but that of the file.
  const groups = [...new Set(lines.map(timeOf))].map((time) =>
    lines.filter((line) => timeOf(line) === time),
  );
  await fc.assert(
    fc.asyncProperty(
      fc.shuffledSubarray(groups, { minLength: groups.length }),
      async (shuffled) => {
        expect(rowsOf(await readBars(Buffer.from(shuffled.flat().join('\n'))))).toEqual(
          expectedOf(name),
        );
      },
    ),
    { numRuns: 10 },
  );
});

test('gives ordered bars or an error of its own for any damage to any format', async () => {
  const files = [
    ...SAMPLES.map(bytesOf),
    ...readdirSync('test-data/formats').map((name) => readFileSync(`test-data/formats/${name}`)),
  ];
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('",;\n\r-.e09 :/[]{}')));
  const damage = fc.tuple(
    fc.nat(10_000),
    fc.constantFrom(0, 1, 1, 3, 40, 5000),
    fc.array(byte, { maxLength: 3 }),
  );
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...files),
      fc.array(damage, { minLength: 1, maxLength: 3 }),
      async (file, edits) => {
        const bytes = edits.reduce((so, [place, cut, put]) => {
          const at = place % (so.length + 1);
          return Buffer.concat([so.subarray(0, at), Buffer.from(put), so.subarray(at + cut)]);
        }, file);
        const outcome = await readSymbols(bytes).then(
          ({ symbols }) =>
            Object.values(symbols).every(
              ({ bars }) => bars.time.length > 0 && firstOutOfOrder(bars.time) < 0,
            ) && 'Bars.',
          (error) => (error instanceof TypeError ? error.stack : error.message),
        );
        // The engine's own errors are not sentences.
        expect(outcome).toMatch(/^[A-Z"].*\.$/);
      },
    ),
    { numRuns: Number(process.env.RUNS ?? 600) },
  );
}, 600_000);
