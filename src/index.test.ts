import { describe, expect, test } from 'vitest';
import { barsOf, expectClose, marketBars, sliceOf } from '../indicators/testing/bars.ts';
import { barAt } from './core/bars/bars.ts';
import { CHUNK } from './core/engine/kernels/kernel.ts';
import { createEngine, evaluate, indicator, input, map, recur, symbol, ta } from './index.ts';

const bars = marketBars(3000, 1);

describe('evaluate', () => {
  test('returns arrays that the caller owns', () => {
    const twice = indicator({
      name: 'Twice',
      outputs: { a: {}, b: {} },
      compute: ({ close }) => ({ a: close, b: close }),
    });
    const small = barsOf({ close: [1, 2] });
    const { a, b } = evaluate(small, twice);
    a.fill(0);
    expect([...b, ...small.close]).toEqual([1, 2, 1, 2]);
    expect(b.buffer.byteLength).toBe(16);
  });

  test.each([
    [() => evaluate(bars, 'smaa'), 'There is no indicator "smaa". Did you mean "sma"?'],
    [() => evaluate(bars, 'constructor'), 'There is no indicator "constructor"'],
    [
      () => evaluate(bars, 'sma', { period: 3 }),
      'sma has no parameter "period". Its parameters are length, source.',
    ],
    [
      () => evaluate(bars, 'sma', { length: 0 }),
      'sma: length must be a whole number from 1 to 100,000, not 0.',
    ],
    [
      () => evaluate(bars, 'sma', { source: 'mid' }),
      'source must be one of open, high, low, close',
    ],
    [
      () => evaluate({ ...bars, low: new Float64Array(2) }, 'sma'),
      'bars.low has 2 values, but bars.time has 3000',
    ],
    [() => evaluate({ ...bars, close: [1] } as never, 'sma'), 'bars.close must be a Float64Array'],
    [() => evaluate(barsOf({ time: [2, 1], close: [1, 1] }), 'sma'), 'bar 1 has time 1'],
    [
      () =>
        indicator({
          name: 'X',
          parameters: { n: input.int(0, { min: 1 }) },
          outputs: { a: {} },
          compute: () => ({}) as never,
        }),
      'X: n must be a whole number of at least 1',
    ],
    [
      () => indicator({ name: 'X', outputs: { a: { width: 0 } }, compute: () => ({}) as never }),
      'X: outputs.a.width',
    ],
  ])('names bad input: %#', (call, message) => {
    expect(call).toThrow(message);
  });
});

describe('another symbol', () => {
  const reader = indicator({
    name: 'Reader',
    outputs: { value: {} },
    compute: () => ({ value: symbol('X').close }),
  });
  const read = (times, theirs) => [
    ...evaluate(
      barsOf({ time: times, close: times }),
      reader,
      {},
      { symbols: { X: barsOf({ time: theirs, close: theirs }) } },
    ).value,
  ];

  test('has no value where it has no bar', () => {
    expect(read([1, 2, 3, 4, 5], [0, 1, 3, 5, 6])).toEqual([1, NaN, 3, NaN, 5]);
    expect(read([1, 2, 3, 4, 5], [1, 3, 5])).toEqual([1, NaN, 3, NaN, 5]);
  });

  test('with coarser bars shows each on the bar that closes it, and never earlier', () => {
    expect(read([0, 1, 2, 3, 4, 5, 6, 7], [0, 4])).toEqual([NaN, NaN, NaN, 0, NaN, NaN, NaN, 4]);
  });
});

describe('an engine', () => {
  test("never changes the caller's arrays", () => {
    const own = barsOf({ close: [1, 2, 3] });
    createEngine(own).upsert({ ...barAt(own, 1), close: 9 });
    expect(own).toEqual(barsOf({ close: [1, 2, 3] }));
  });

  test('keeps the other parameters on a change, and all of them on a refused one', () => {
    const macd = createEngine(bars).add('macd', { fast: 5 });
    macd.setParameters({ slow: 9 });
    expect(() => macd.setParameters({ fast: 3, slow: -1 })).toThrow('slow must be');
    expect(macd.values()).toEqual(evaluate(bars, 'macd', { fast: 5, slow: 9 }));
  });

  test('reuses its memory when a parameter changes', () => {
    const sma = createEngine(bars).add('sma');
    const { buffer } = sma.values().value;
    sma.setParameters({ length: 7 });
    expect(sma.values().value.buffer).toBe(buffer);
  });

  test('computes equal nodes once, and only the bars that changed', () => {
    let steps = 0;
    const step = ({ total }, close) => (steps++, { total: total + close });
    const scaled = indicator({
      name: 'Scaled',
      parameters: { by: input.int(1) },
      outputs: { value: {} },
      compute: ({ close }, { by }) => ({ value: recur([close], { total: 0 }, step).total.mul(by) }),
    });
    const engine = createEngine(sliceOf(bars, 0, 2999));
    const all = [2, 3, 4].map((by) => engine.add(scaled, { by }));
    const stepsFor = (bar?) => {
      steps = 0;
      if (bar !== undefined) engine.upsert(barAt(bars, bar));
      for (const each of all) each.values();
      return steps;
    };
    expect([stepsFor(), stepsFor(), stepsFor(2999), stepsFor(2999)]).toEqual([2999, 0, 1, 1]);
    expect(stepsFor(2990)).toBe(3000 - CHUNK);
  });

  test('keeps a shared node right when its other reader comes and goes', () => {
    const engine = createEngine(sliceOf(bars, 0, 2500));
    const macd = engine.add('macd');
    macd.values();
    const ema = engine.add('ema', { length: 12 });
    expect(ema.values()).toEqual(evaluate(sliceOf(bars, 0, 2500), 'ema', { length: 12 }));
    ema.remove();
    for (let bar = 2500; bar < 3000; bar++) engine.upsert(barAt(bars, bar));
    expect(macd.values()).toEqual(evaluate(bars, 'macd'));
    expect(() => ema.values()).toThrow('has been removed');
  });

  test('carries on around an indicator that throws, which recovers with its bar', () => {
    const picky = indicator({
      name: 'Picky',
      outputs: { value: {} },
      compute: ({ close }) => ({
        value: ta.sma(
          map([close], (price) => {
            if (price < 0) throw new Error('Negative!');
            return price;
          }),
          5,
        ),
      }),
    });
    const engine = createEngine(bars);
    const [failing, sound] = [engine.add(picky), engine.add('sma', { length: 1 })];
    engine.upsert({ ...barAt(bars, 1500), close: -1 });
    expect(() => failing.values()).toThrow('Negative!');
    expect(sound.values().value[1500]).toBe(-1);
    engine.upsert(barAt(bars, 1500));
    expect(failing.values()).toEqual(evaluate(bars, 'sma', { length: 5 }));
  });

  test('refuses a bar with no time, and stays as it was', () => {
    const engine = createEngine(bars);
    expect(() => engine.upsert({ ...barAt(bars, 0), time: NaN })).toThrow('bar.time');
    expect(() => engine.upsert({ time: 1, close: 1 } as never)).toThrow(
      'bar.open must be a number',
    );
    expect(engine.add('sma').values()).toEqual(evaluate(bars, 'sma'));
  });

  test("takes another indicator's output as a source, and follows it", () => {
    const engine = createEngine(bars);
    const rsi = engine.add('rsi');
    const ema = engine.add('ema', { length: 5, source: rsi.output() });
    const sma = engine.add('sma', { length: 3, source: ema.output('value') });
    rsi.setParameters({ length: 7 });
    const through = (close, id, length) => evaluate(barsOf({ close }), id, { length }).value;
    const expected = through(through(through(bars.close, 'rsi', 7), 'ema', 5), 'sma', 3);
    expectClose(sma.values().value, expected, 0);

    expect(() => rsi.setParameters({ source: sma.output() })).toThrow('loop');
    expect(() => rsi.setParameters({ source: rsi.output() })).toThrow('loop');
    expect(() => ema.setParameters({ source: rsi.output('nope') })).toThrow('no output "nope"');
    rsi.remove();
    ema.setParameters({});
    expectClose(sma.values().value, expected, 0);
  });
});
