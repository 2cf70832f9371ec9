import { expect, test } from 'vitest';
import { input } from '../../core/engine/definition/input.ts';
import { arrange } from './arrangement.ts';

test('inputs gather in their groups and rows, and a row does not reach across groups', () => {
  const inputs = {
    a: input.int(1, { group: 'Fast', row: 'b' }),
    b: input.int(1, { group: 'Fast' }),
    c: input.int(1, { row: 'b' }),
    d: input.int(1, { group: 'Fast', row: 'b' }),
  };
  expect(arrange(inputs)).toEqual([
    { title: '', rows: [['c']] },
    { title: 'Fast', rows: [['a', 'd'], ['b']] },
  ]);
});
