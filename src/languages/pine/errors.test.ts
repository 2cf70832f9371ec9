import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { barsOf } from '../../../indicators/testing/bars.ts';
import { evaluate } from '../../index.ts';
import { compilePine, PineError } from './index.ts';
import { lastValues, pictureOf, pine, plotted } from './testing/run.ts';

test.each([
  ['plot(clsoe)', 3, 6, 'There is no variable "clsoe". Did you mean "close"?'],
  ['plot(ta.smaa(close, 3))', 3, 6, 'Did you mean "ta.sma"?'],
  ['plot(sma(close, 3))', 3, 6, 'In version 6 it is "ta.sma".'],
  ['plot(close, colour = color.red)', 3, 13, 'no parameter "colour". Did you mean "color"?'],
  ['plot(ta.sma(close))', 3, 6, 'needs an argument for "length"'],
  ['plot(ta.sma("a", 3))', 3, 13, 'needs float for "source", not string'],
  ['x = "a" + 1', 3, 11, 'Use str.tostring()'],
  ['x = 1\nx = 2', 4, 1, 'To change it, write ":="'],
  ['x = 1\nf() =>\n    x := 2\nplot(f())', 5, 5, 'cannot change the global variable "x"'],
  ['f() => f()\nplot(f())', 3, 8, 'There is no function "f"'],
  ['type T\n    float price\nplot(T.new().prise)', 5, 6, 'Did you mean "price"?'],
  ['plot(close', 3, 5, 'never closed'],
  ['x = 1 +\nplot(x)', 3, 8, 'Expected a value'],
  ['x = "open', 3, 5, 'no closing quote'],
  ['if true\n    plot(close)', 4, 5, 'only be called at the top level'],
  ['a = array.new<float>()\nplot(a.get(bar_index))', 4, 6, 'Index 0 is out of bounds'],
  ['plot(ta.atr(0))', 3, 6, 'A length must be from 1 to 100,000, not 0.'],
  ['plot(close[1 - bar_index])', 3, 6, 'cannot be negative'],
  ['if bar_index == 3\n    runtime.error("Stop")\nplot(1)', 4, 5, 'Stop (Bar 3.)'],
  ['plot(array.new<float>(100001).size())', 3, 6, '100,000 elements'],
  ['s = "ab"\nwhile true\n    s += s\nplot(str.length(s))', 5, 7, 'at most 100,000 characters'],
  ['x = 0\nwhile true\n    x += 1\nplot(x)', 4, 1, 'This loop takes more than 2 s'],
  ['plot(request.financial("A", "B", "FQ"))', 3, 6, 'request.financial cannot be supplied'],
])('%j is an error at %i:%i', (body, line, column, text) => {
  expect(() => plotted(body)).toThrow(
    expect.objectContaining({ line, column, message: expect.stringContaining(text) }),
  );
});

test('what cannot be supplied is refused only if a result needs it', () => {
  const script = `
    revenue = request.financial("A", "B", "FQ")
    other = request.security("NOWHERE", "D", close)
    useIt = input.bool(false)
    plot(useIt ? revenue : close)`;
  expect(lastValues(script)).toEqual([5]);
  expect(() => lastValues(script, { parameters: { useIt: true } })).toThrow(
    'Line 3, column 11: request.financial',
  );
});

describe('limits', () => {
  const requests = (count: number) =>
    Array.from({ length: count }, (_, n) => `plot(request.security("", "W", close[${n}]))`).join(
      '\n',
    );

  test('of requests, size, nesting and expansion', () => {
    expect(plotted(requests(40))).toHaveLength(40);
    expect(() => plotted(requests(41))).toThrow('Line 43, column 6: A script may make at most 40');
    expect(() => plotted(`// ${'x'.repeat(2 ** 20)}`)).toThrow('at most 1 MB');
    for (const deep of [
      '('.repeat(9999) + ')'.repeat(9999),
      '-'.repeat(9999),
      'close+'.repeat(9999),
    ])
      expect(() => plotted(`plot(${deep}1)`)).toThrow(PineError);
    const doubling = Array.from({ length: 40 }, (_, n) => `f${n + 1}(x) => f${n}(x) + f${n}(x)`);
    expect(() => plotted(['f0(x) => x', ...doubling, 'plot(f40(close))'].join('\n'))).toThrow(
      'too large',
    );
  });

  test('of shapes: 50 of each kind unless it asks for more', () => {
    const { lines, dropped } = pictureOf(
      'for i = 1 to 20\n    line.new(bar_index, i, bar_index, i)',
    );
    expect([lines.length, dropped.lines]).toEqual([50, 50]);
  });
});

test('no name or string becomes code or reaches a prototype', () => {
  const hostile = [
    '__proto__',
    'constructor',
    'prototype',
    'toString',
    'run',
    'links',
    'this',
    'v0',
  ];
  const script = hostile.flatMap((name) => [
    `type T${name}\n    float ${name} = 1`,
    `${name}(x) => x`,
    `${name} = input.float(1, "${name}")`,
    `m${name} = map.new<string, float>()`,
    `m${name}.put("${name}", ${name}(${name}) + T${name}.new().${name})`,
    `plot(m${name}.get("${name}") + str.length("\\"); globalThis.hit = 1; //\${x}\`" + timeframe.period), "${name}")`,
  ]);
  expect(lastValues(script.join('\n'))).toEqual(hostile.map(() => 2 + 31 + '1D'.length));
  expect([Reflect.get(globalThis, 'hit'), Object.keys(Object.prototype)]).toEqual([undefined, []]);
  for (const name of ['constructor', 'close.constructor', 'math.__proto__', 'valueOf()'])
    expect(() => plotted(`plot(${name})`)).toThrow(PineError);
});

describe('any text gives a result or a placed error', () => {
  const scripts = readdirSync('test-data/pine')
    .filter((name) => name.endsWith('.pine'))
    .map((name) => readFileSync(`test-data/pine/${name}`, 'utf8'));
  const split = (text: string) => text.match(/[\w.]+|\n *|[:=+<>!]=|=>|"[^"]*"|[^]/g)!;
  const extras = [
    'while',
    'switch',
    'break',
    'varip',
    'export',
    'import a/b/1',
    'enum',
    '"',
    '#',
    '\t',
    '1e999',
    'na',
    '[]',
    '\\',
    '😀',
  ];
  const piece = fc.constantFrom(...new Set([...scripts.flatMap(split), ...extras]));
  const bars = barsOf({ close: [1, 2, 3] });

  function expectNoCrash(text: string) {
    let failure: unknown;
    try {
      evaluate(bars, compilePine(text));
    } catch (error) {
      failure = error;
    }
    if (failure === undefined) return;
    expect(failure).toBeInstanceOf(PineError);
    const { line, column, message } = failure as PineError;
    expect(line >= 1 && line <= text.split(/\r\n?|[\n\u2028\u2029]/).length && column >= 1).toBe(
      true,
    );
    expect(message).not.toMatch(
      /Cannot read|Cannot set|is not a function|is not iterable|is not defined/,
    );
  }

  test('noise', () => {
    const noise = fc.oneof(
      fc.string({ unit: 'binary' }),
      fc.array(piece, { size: 'medium' }).map((parts) => parts.join(' ')),
    );
    expect(
      fc.check(
        fc.property(noise, fc.integer({ min: 1, max: 6 }), (text, version) =>
          expectNoCrash(pine(text, version)),
        ),
        { numRuns: 1000 },
      ),
    ).toMatchObject({ failed: false });
  });

  test('working scripts with a few tokens changed', () => {
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(2), fc.option(piece, { nil: '' })), {
      minLength: 1,
      maxLength: 3,
    });
    const property = fc.property(fc.constantFrom(...scripts), edits, (script, changes) => {
      const tokens = split(script);
      for (const [place, count, token] of changes)
        tokens.splice(place % tokens.length, count, token);
      expectNoCrash(tokens.join(''));
    });
    expect(fc.check(property, { numRuns: 800 })).toMatchObject({ failed: false });
  });
});
