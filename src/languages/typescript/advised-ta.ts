import * as ta from '../../../indicators/ta.ts';
import { barSeries } from '../../core/engine/bar-series.ts';
import { mapValues } from '../../core/engine/definition/parameters.ts';
import { show } from '../../core/engine/limits.ts';
import { Series } from '../../core/engine/series.ts';

type Formula = (...parts: unknown[]) => unknown;

const isBars = (value: unknown): boolean =>
  (value as { close?: unknown } | undefined)?.close instanceof Series;

/** The arguments that may have been meant: the bars or the source are often left out, or taken for each other. */
function repairsOf(given: readonly unknown[]): unknown[][] {
  const [first, ...rest] = given;
  const { close } = barSeries;
  if (isBars(first))
    return [
      [close, ...rest],
      ...(rest.some((part) => part instanceof Series) ? [] : [[first, close, ...rest]]),
    ];
  if (first instanceof Series)
    return [
      [barSeries, ...rest],
      [barSeries, ...given],
    ];
  return [
    [barSeries, ...given],
    [close, ...given],
    [barSeries, close, ...given],
  ];
}

function works(formula: Formula, parts: readonly unknown[]): boolean {
  try {
    return formula(...parts) !== undefined;
  } catch {
    return false;
  }
}

function advised(formula: Formula, name: string): Formula {
  const written = (part: unknown): string =>
    isBars(part) ? 'bars' : part instanceof Series ? 'source' : show(part);
  return (...given) => {
    try {
      return formula(...given);
    } catch (error) {
      const isSlip =
        error instanceof TypeError || !(given[0] instanceof Series || isBars(given[0]));
      const meant = isSlip ? repairsOf(given).find((parts) => works(formula, parts)) : undefined;
      if (!meant) throw error;
      const needs = [
        isBars(meant[0]) && 'the bars',
        meant.some((part) => part instanceof Series) && 'a series such as bars.close',
      ];
      throw new TypeError(
        `ta.${name} needs ${needs.filter(Boolean).join(' and ')} first. Write ta.${name}(${meant.map(written).join(', ')}).`,
        { cause: error },
      );
    }
  };
}

/** The `ta` of scripts. A call that fails, but would work with other first arguments, says which. */
export const advisedTa: object = Object.freeze(
  mapValues<unknown, unknown>(ta, (member, name) =>
    typeof member === 'function' ? advised(member as Formula, name) : member,
  ),
);
