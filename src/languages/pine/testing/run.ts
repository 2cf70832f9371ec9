import { barsOf } from '../../../../indicators/testing/bars.ts';
import { BarStore } from '../../../core/bars/bar-store.ts';
import type { Bars } from '../../../core/bars/bars.ts';
import { Graph } from '../../../core/engine/graph/graph.ts';
import type { Picture } from '../../../core/engine/shapes/schema.ts';
import { createStudy } from '../../../core/engine/study.ts';
import { evaluate, type Options } from '../../../index.ts';
import { worldOf } from '../../typescript/world.ts';
import { compilePine, type PineOptions } from '../index.ts';

/** A script whose given lines start on line 3. They lose the indent that they share. */
export function pine(body: string, version: number = 6): string {
  const lines = body.replace(/^\n/, '').split('\n');
  const indent = /^ */.exec(lines[0])![0].length;
  const header = `${version <= 4 ? 'study' : 'indicator'}("Test")`;
  return [`//@version=${version}`, header, ...lines.map((line) => line.slice(indent))].join('\n');
}

interface Given extends Options, PineOptions {
  readonly bars?: Bars;
  readonly version?: number;
  readonly parameters?: Record<string, unknown>;
}

const ONE_TO_FIVE = barsOf({ close: [1, 2, 3, 4, 5] });

/** Each plot's values, by default on five daily bars that close at 1 to 5. */
export function plotted(body: string, given: Given = {}): number[][] {
  const { bars = ONE_TO_FIVE, version, parameters, libraries, console, ...options } = given;
  const definition = compilePine(pine(body, version), { libraries, console });
  return Object.values(evaluate(bars, definition, parameters, options)).map((plot) => [...plot]);
}

export function lastValues(body: string, given?: Given): number[] {
  return plotted(body, given).map((plot) => plot.at(-1)!);
}

export function pictureOf(body: string, bars: Bars = ONE_TO_FIVE): Picture {
  const world = worldOf([], new Map());
  const { sketch, compiler } = createStudy(compilePine(pine(body)), {}, world);
  const graph = new Graph(new BarStore(bars, { facts: { tick: 0.25 } }), world.barsOf);
  return graph.pictureOf(graph.record([sketch!.series.formula], compiler), 0);
}

/** The text that an expression gives on the last bar. */
export function textOf(expression: string): string {
  return pictureOf(`label.new(0, 0, ${expression})`).labels.at(-1)!.text;
}
