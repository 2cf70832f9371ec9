/* Finds what makes a script's history differ from what it showed at the time. */
import { parseInterval } from '../../../core/bars/interval.ts';
import type { Caution } from '../../../core/engine/definition/layout.ts';
import type { Checked, Declared } from '../program/checked.ts';
import { type Node, type NodeOf, valueOf } from '../program/nodes.ts';
import { intervalOf, isTimeframe } from '../runtime/timeframes.ts';
import { isRequest, Outline } from './outline.ts';

const MAX_CAUTIONS = 20;

const LOOKS_AHEAD =
  "This request has look-ahead: on history it gives a higher bar's final value before that bar has closed. Add [1] to its expression to make it safe.";
const REQUEST_REPAINTS =
  'This request repaints: live, it follows the higher bar as it forms, but history shows only its close. Use [1] with lookahead on to make it safe.';

export function cautionsOf({ header, plots }: Checked, outline: Outline): Caution[] {
  const cautions = [
    ...outline.needed.filter(isRequest).flatMap((request) => ofRequest(request, outline) ?? []),
    // Drawings are expected to follow the last bar. Plots and alerts are not.
    ...outline.neededBy(outline.plotted).flatMap((each) => ofValue(each) ?? []),
    ...outline.needed.flatMap((each) => ofAssumption(each) ?? []),
    ...plots.flatMap((plot) => ofPlacement(plot, outline) ?? []),
  ].toSorted((a, b) => Number(b.kind === 'look-ahead') - Number(a.kind === 'look-ahead'));
  cautions.push(...ofStrategy(header));
  const distinct = new Map(
    cautions.map((each) => [`${each.line} ${each.kind} ${each.below}`, each]),
  );
  return [...distinct.values()].slice(0, MAX_CAUTIONS);
}

const NOT_SIMULATED = {
  calc_on_order_fills: 'It runs at each close only, and not again after a fill',
  use_bar_magnifier: "Its fills follow each bar's assumed path, and not finer bars",
};

function ofStrategy({ settings, at }: Declared): Caution[] {
  return Object.entries(NOT_SIMULATED).flatMap(([name, what]) => {
    const setting = settings.get(name);
    const message = `${name} is not simulated. ${what}, so its trades may differ from TradingView's.`;
    return setting && 'value' in setting && setting.value
      ? [{ kind: 'incomplete', line: at.line, message }]
      : [];
  });
}

/** A layout is fixed before there are any bars. */
function ofPlacement({ settings, at }: Declared, outline: Outline): Caution | undefined {
  const name = ['offset', 'price'].find((parameter) => {
    const setting = settings.get(parameter);
    if (!setting || !('key' in setting)) return false;
    const captures = outline.own.nodes.filter(
      (each) => each.kind === 'capture' && each.key === setting.key,
    );
    return outline.neededBy(captures).some(({ kind }) => kind === 'source' || kind === 'bar-value');
  });
  const message = `This ${name} depends on the chart, and cannot follow it here. The values are right, but may be drawn in the wrong place.`;
  return name === undefined ? undefined : { kind: 'incomplete', line: at.line, message };
}

function ofAssumption(each: Node): Caution | undefined {
  if (!('builtIn' in each) || !each.builtIn.assumes) return undefined;
  const message = `${each.builtIn.name} is not known here, so it is assumed that ${each.builtIn.assumes}.`;
  return { kind: 'incomplete', line: each.at.line, message };
}

function ofValue(each: Node): Caution | undefined {
  const isLasting =
    (each.kind === 'declare' && each.variable.mode === 'varip') ||
    (each.kind === 'field' && each.operands[0].type.fields?.[each.index].isVarip);
  const reason = isLasting
    ? 'varip remembers ticks, and history has none'
    : 'builtIn' in each && each.builtIn.repaints;
  return reason
    ? { kind: 'repaints', line: each.at.line, message: `This repaints: ${reason}.` }
    : undefined;
}

function ofRequest(request: NodeOf<'request'>, outline: Outline): Caution | undefined {
  const [, , timeframe, gaps, lookahead] = request.operands;
  if (request.isLower || outline.neededBy([timeframe]).every(isChartTimeframe)) return undefined;
  const known = valueOf(timeframe);
  const place = {
    line: request.at.line,
    ...(typeof known === 'string' &&
      isTimeframe(known) &&
      known !== '' && {
        below: parseInterval(intervalOf(known)).milliseconds,
      }),
  };
  if (valueOf(lookahead) !== 0)
    return isKnownAtOpen(request, outline)
      ? undefined
      : { kind: 'look-ahead', message: LOOKS_AHEAD, ...place };
  return valueOf(gaps) === 1
    ? undefined
    : { kind: 'repaints', message: REQUEST_REPAINTS, ...place };
}

function isChartTimeframe(each: Node): boolean {
  if (each.kind === 'bar-value') return /^timeframe\.(main_)?period$/.test(each.builtIn.name);
  return each.kind === 'read' || each.kind === 'declare' || valueOf(each) === '';
}

const isOfEarlierBar = ({ kind, operands }: Node): boolean =>
  (kind === 'past' || kind === 'source') && (valueOf(operands[0]) as number) >= 1;

/** Whether the request's expression reads nothing of its own bar but the open and the time. */
function isKnownAtOpen(request: Node, { whole }: Outline): boolean {
  const { own, capture } = Outline.hoisted(whole, request, request.operands[0]);
  return [...own.slice([capture], isOfEarlierBar).needed].every(
    (each) =>
      isOfEarlierBar(each) || (each.kind === 'source' ? each.name === 'open' : !isRequest(each)),
  );
}
