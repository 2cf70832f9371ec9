/*
 * Turns a pipeline into the script that says the same. That script is what runs, so a pipeline and
 * its "Open in Studio" can never differ.
 */
import { isSignal } from '../../core/engine/definition/layout.ts';
import { isPriceSource, PRICE_SOURCES } from '../../core/engine/definition/price-source.ts';
import { suggestion } from '../../core/engine/suggestion.ts';
import { type Callable, translateCall } from './calls.ts';
import { type Expression, parsePipeline } from './parser.ts';
import { PipelineError } from './pipeline-error.ts';
import { literal, member, ScriptWriter } from './script-writer.ts';
import type { Token } from './tokens.ts';
import { asSeries, eachSeries, type SeriesValue, type Value } from './values.ts';

export interface Translation {
  readonly script: string;
  readonly pane: 'price' | 'separate';
}

const OPERATORS: Readonly<
  Record<string, readonly [method: string, fold?: (a: number, b: number) => number]>
> = {
  '+': ['add', (a, b): number => a + b],
  '-': ['sub', (a, b): number => a - b],
  '*': ['mul', (a, b): number => a * b],
  '/': ['div', (a, b): number => (b === 0 ? NaN : a / b)],
  '<': ['lt'],
  '>': ['gt'],
  '<=': ['lte'],
  '>=': ['gte'],
  '==': ['eq'],
  '!=': ['neq'],
  and: ['and'],
  or: ['or'],
};

/** Code longer than this gets a constant of its own, so that the script stays readable. */
const LONG_CODE = 70;

/** Throws a `PipelineError` for anything that is wrong with the text. */
export function translatePipeline(
  text: string,
  indicators: Callable,
  name: string = 'Formula',
): Translation {
  const translator = new Translator(indicators);
  const { code, isPrice } = translator.run(text);
  const pane = isPrice ? 'price' : 'separate';
  return {
    pane,
    script: translator.writer.finish(
      name,
      text
        .trim()
        .replaceAll(/\s+/g, (gap) => (gap.includes('\n') ? '; ' : gap))
        .slice(0, 1000),
      pane,
      code,
    ),
  };
}

class Translator {
  readonly writer = new ScriptWriter();
  readonly indicators: Callable;
  readonly #names = new Map<string, Value>();
  readonly #symbols = new Map<string, string>();

  constructor(indicators: Callable) {
    this.indicators = indicators;
  }

  run(text: string): SeriesValue {
    const statements = parsePipeline(text);
    const values = statements.map(({ name, value: expression }) => {
      const value = this.evaluate(expression);
      if (!name) return value;
      // Pipelines could name a result hlcc4 before that was a field.
      if (isPriceSource(name.text) && name.text !== 'hlcc4')
        throw new PipelineError(
          `"${name.text}" is a field of the bars. Choose another name.`,
          name.at,
        );
      const named =
        value.kind === 'series'
          ? { ...value, code: this.writer.define(name.text, value.code) }
          : value;
      this.#names.set(name.text, named);
      return named;
    });
    return asSeries(values.at(-1)!, statements.at(-1)!.value.at);
  }

  readonly evaluate = (expression: Expression): Value => {
    const { at } = expression;
    switch (expression.kind) {
      case 'number':
        return { kind: 'constant', value: expression.value };
      case 'text':
        return { kind: 'constant', value: expression.text };
      case 'name':
        return this.#named(expression.text, at);
      case 'call':
        return translateCall(expression, undefined, this);
      case 'list':
        return this.#list(expression.items, at, this.evaluate);
      case 'member':
        return this.#member(expression.of, expression.member);
      case 'negation':
        return this.#operate(
          this.evaluate(expression.of),
          { kind: 'sign', text: '*', at },
          { kind: 'constant', value: -1 },
        );
      case 'denial':
        return eachSeries(this.evaluate(expression.of), at, (series) => ({
          kind: 'series',
          code: `${asCondition(series).code}.not()`,
          bars: series.bars,
          isPrice: false,
        }));
      case 'operations':
        return expression.rest.reduce(
          (left, [sign, right]) => this.#operate(left, sign, this.evaluate(right)),
          this.evaluate(expression.first),
        );
      case 'pipe':
        return expression.stages.reduce((piped, [call, output]) => {
          const result = translateCall(call, piped, this);
          return output ? pick(result, output) : result;
        }, this.evaluate(expression.first));
    }
  };

  #named(name: string, at: number): Value {
    if (isPriceSource(name) && !this.#names.has(name)) return field('bars', name);
    if (name === 'true' || name === 'false') return { kind: 'constant', value: name === 'true' };
    const value = this.#names.get(name);
    if (value) return value;
    const advice = this.indicators.has(name)
      ? ` To call it, write ${name}().`
      : suggestion(name, [...PRICE_SOURCES, ...this.#names.keys()]) ||
        ` For a symbol, write ${name}.close.`;
    throw new PipelineError(`"${name}" has no value here.${advice}`, at);
  }

  #list(items: readonly Expression[], at: number, evaluate: (item: Expression) => Value): Value {
    if (items.length === 0) throw new PipelineError('A list needs at least one entry.', at);
    return { kind: 'list', items: items.map((item) => asSeries(evaluate(item), item.at)) };
  }

  /** A symbol's field, an indicator's output, or either of these for each entry of a list. */
  #member(of: Expression, name: Token): Value {
    if (of.kind === 'list') return this.#list(of.items, of.at, (item) => this.#member(item, name));
    const isSymbol =
      of.kind === 'text' ||
      (of.kind === 'name' && !this.#names.has(of.text) && !isPriceSource(of.text));
    if (!isSymbol) return pick(this.evaluate(of), name);
    if (!isPriceSource(name.text)) {
      throw new PipelineError(
        `A symbol has no field "${name.text}".${suggestion(name.text, PRICE_SOURCES)}`,
        name.at,
      );
    }
    const bars =
      this.#symbols.get(of.text) ??
      this.writer.define(of.text.toLowerCase(), `symbol(${literal(of.text)})`);
    this.#symbols.set(of.text, bars);
    return field(bars, name.text);
  }

  #operate(left: Value, { text: sign, at }: Token, right: Value): Value {
    const [method, fold] = OPERATORS[sign];
    const [a, b] = [left, right].map((side) =>
      side.kind === 'constant' && typeof side.value === 'number' ? side.value : undefined,
    );
    if (fold && a !== undefined && b !== undefined) return { kind: 'constant', value: fold(a, b) };

    const join = (...sides: [SeriesValue, SeriesValue]): SeriesValue => {
      const [first, second] = sign === 'and' || sign === 'or' ? sides.map(asCondition) : sides;
      const code = `${first.code}.${method}(${b ?? second.code})`;
      // A price plus or minus a distance is a price, and so is one that is scaled a little.
      const isShifted = (sign === '+' || sign === '-') && first.isPrice !== second.isPrice;
      const isScaled =
        (sign === '*' || sign === '/') &&
        (first.isPrice || second.isPrice) &&
        Math.abs((b ?? a ?? 0) - 1) < 0.5;
      const bars = a === undefined ? first.bars : second.bars;
      return {
        kind: 'series',
        code: code.length > LONG_CODE ? this.writer.define('part', code) : code,
        bars,
        isPrice: isShifted || isScaled,
      };
    };
    if (right.kind === 'list' && left.kind !== 'list')
      return eachSeries(right, at, (item) => join(asSeries(left, at), item));
    return eachSeries(left, at, (item) => join(item, asSeries(right, at)));
  }
}

/** A signal holds where it has a value. */
function asCondition(series: SeriesValue): SeriesValue {
  return series.isSignal ? { ...series, code: `${series.code}.hasValue()` } : series;
}

function field(bars: string, name: string): SeriesValue {
  const isField = name !== 'volume';
  return {
    kind: 'series',
    code: `${bars}.${name}`,
    bars,
    isField,
    isPrice: isField && bars === 'bars',
  };
}

/** An output such as Pine's "Upper band" is picked as `upper_band`. */
export function asWord(name: string): string {
  return (
    name
      .toLowerCase()
      .match(/[\p{L}\p{N}_]+/gu)
      ?.join('_') ?? name
  );
}

function pick(value: Value, { text: name, at }: Token): Value {
  return eachSeries(value, at, (series) => {
    if (!series.outputs)
      throw new PipelineError(`Only an indicator has outputs such as "${name}".`, at);
    const { code, plots } = series.outputs;
    const names = Object.keys(plots);
    const found = names.includes(name) ? name : names.find((each) => asWord(each) === asWord(name));
    if (found !== undefined)
      return { ...series, code: member(code, found), isSignal: isSignal(plots[found]) };
    throw new PipelineError(
      `There is no output "${name}".${suggestion(name, names)} The outputs are ${names.join(', ')}.`,
      at,
    );
  });
}
