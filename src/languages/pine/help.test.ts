import { expect, test } from 'vitest';
import { signatureOf } from './builtins/signature.ts';
import { BUILT_INS } from './builtins/table.ts';
import { completionsFor, helpAt, referencePage } from './help.ts';
import { isPine, libraryNameOf, pineId, retitled, titleIn } from './recognise.ts';

test('the page of what is supported is up to date', async () => {
  await expect(referencePage()).toMatchFileSnapshot('../../../docs/pine-reference.md');
});

test('no signature names a parameter twice', () => {
  const names = BUILT_INS.map(
    (builtIn) => signatureOf(builtIn).parameters?.map(({ name }) => name) ?? [],
  );
  expect(names.filter((list) => new Set(list).size < list.length)).toEqual([]);
});

test("help and completion use the script's own version", () => {
  expect(helpAt('//@version=4', 'x = sma(close, 3)', 5)?.signatures).toEqual([
    'sma(float source, int length) -> float',
  ]);
  expect(helpAt('//@version=6', 'x = sma(close, 3)', 5)).toBeUndefined();
  const names = (before: string) =>
    completionsFor('//@version=6\nmine = 1', before).found.map(({ name }) => name);
  expect(names('x = ta.s')).toContain('ta.sma');
  expect(names('x = ta.s')).not.toContain('close');
  expect(names('x = m')).toContain('mine');
  expect(names('// m')).toEqual([]);
});

test('Pine is told from TypeScript, and its title is read and changed', () => {
  const script = 'study(overlay=true,\n  title=\'RSI [Pro]\', shorttitle="R")';
  expect([script, 'export default\nindicator({})', 'time,close'].map(isPine)).toEqual([
    true,
    false,
    false,
  ]);
  expect(pineId(titleIn(script)!)).toBe('custom_rsi_pro');
  expect(retitled(script, 'New')).toBe('study(overlay=true,\n  title="New", shorttitle="R")');
  expect([script, 'library("Tools")'].map(libraryNameOf)).toEqual([undefined, 'Tools']);
});
