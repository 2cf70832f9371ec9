/*
 * Some things are fixed for a whole run, yet only running the script tells them: an offset that a
 * function works out, or a timeframe that is chosen by the chart's. Just enough of it is run on two
 * made-up bars to find them.
 */
import { BarStore } from '../../../core/bars/bar-store.ts';
import { byField } from '../../../core/bars/bars.ts';
import { DAY, formatInterval, parseInterval } from '../../../core/bars/interval.ts';
import { isCoarser } from '../../../core/bars/resample.ts';
import { barSeries } from '../../../core/engine/bar-series.ts';
import { identityOf, type Request } from '../../../core/engine/formula.ts';
import { Graph } from '../../../core/engine/graph/graph.ts';
import { LoopCompiler } from '../../../core/engine/kernels/loop-compiler.ts';
import { finerName } from '../../../core/engine/world.ts';
import { HOISTED, isRequest, Outline, type Part } from '../analysis/outline.ts';
import { type Node, node } from '../program/nodes.ts';
import { VOID } from '../program/types.ts';
import type { Surroundings } from '../runtime/run.ts';
import { parseTicker } from '../runtime/tickers.ts';
import { intervalOf, isTimeframe } from '../runtime/timeframes.ts';
import { compilePart, link, type Site, type Usage } from './linker.ts';

const A_MONDAY = Date.UTC(2024, 0, 1);
const MADE_UP: Usage = {
  signature: 'rehearsal',
  isAsSeen: false,
  isEachLast: false,
  limits: {},
  seriesOf: () => barSeries.close,
};

function rehearse(part: Part, interval: number, hooks: Partial<Surroundings>): void {
  const columns = byField((field) =>
    field === 'time' ? Float64Array.of(A_MONDAY, A_MONDAY + interval) : Float64Array.of(100, 100),
  );
  const bars = new BarStore(columns, { facts: { interval } });
  const { sketch } = link(compilePart(part), MADE_UP, {
    outputs: 0,
    hooks: { request: () => NaN, ...hooks },
  });
  const graph = new Graph(bars, () => bars);
  graph.record([sketch.series.formula], new LoopCompiler());
  // Whatever fails here fails again on the real bars, and is reported then.
  graph.update();
}

/** The values of the settings that are not constants, by their keys. */
export function rehearseSettings(outline: Outline): Map<number, unknown> {
  const captures = outline.own.nodes.filter(({ kind }) => kind === 'capture');
  const values = new Map<number, unknown>();
  if (captures.length > 0)
    rehearse(outline.part(captures), DAY, { capture: (key, value) => values.set(key, value) });
  return values;
}

/** The tickers and timeframes that each request asks for, on a chart of this interval. */
function rehearseRequests(
  outline: Outline,
  interval: number,
): (readonly [Node, unknown, unknown])[] {
  const requests = outline.needed.filter(isRequest);
  const asked: (readonly [Node, unknown, unknown])[] = [];
  const own = new Set(outline.own.nodes);
  rehearse(outline.part(requests.filter((each) => own.has(each))), interval, {
    request: (_, site: Site, ticker: string, timeframe: string) => (
      asked.push([site.request, ticker, timeframe]),
      NaN
    ),
  });
  for (const request of requests.filter((each) => !asked.some(([seen]) => seen === each))) {
    const names = node({ kind: 'tuple' }, request.operands.slice(1, 3), VOID, request.at);
    rehearse(Outline.hoisted(outline.whole, request, names), interval, {
      capture: (key, pair) =>
        key === HOISTED && asked.push([request, ...(pair as [unknown, unknown])]),
    });
  }
  return asked;
}

/** What must be fetched for a script's requests. */
export function requestsOf(outline: Outline, usage: Usage, chartInterval: number): Request[] {
  const distinct = new Map<string, Request>();
  for (const [request, ticker, timeframe] of rehearseRequests(outline, chartInterval)) {
    const text = typeof timeframe === 'string' ? timeframe : '';
    if (!isTimeframe(text)) continue;
    const { symbol } = parseTicker(typeof ticker === 'string' ? ticker : '', {});
    const interval = text === '' ? formatInterval(chartInterval) : intervalOf(text);
    const { milliseconds } = parseInterval(interval);
    const key = JSON.stringify([identityOf(request), symbol, interval]);
    if (distinct.has(key)) continue;
    if (isCoarser(milliseconds, chartInterval)) {
      const compiled = compilePart(Outline.hoisted(outline.whole, request, request.operands[0]));
      const formulas = [link(compiled, usage, { outputs: 0 }).sketch.series.formula];
      distinct.set(key, { symbol, interval, formulas });
    } else {
      const name = isCoarser(chartInterval, milliseconds) ? finerName(symbol, interval) : symbol;
      distinct.set(key, { symbol: name, formulas: [] });
    }
  }
  return [...distinct.values()];
}
