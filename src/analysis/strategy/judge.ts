/* What a sweep is worth, given that the best of many tries always looks good. */
import { type Cell, compounded, placesOf, type Ranges, STRETCHES } from './sweep.ts';

export interface Judgement {
  /** The number of the cell whose neighbourhood gained most on the tested bars: a plateau counts for more than a lone peak. */
  readonly choice: number | undefined;
  /** The gain from always trading the cell that had done best so far, over the last four of six equal parts. */
  readonly walkForwardGain: number;
  /** How often luck alone would give as good a best cell. */
  readonly luck: number;
  readonly standsOut: boolean;
  readonly verdict: string;
}

const DRAWS = 999;
/** People run many sweeps, so one in twenty would be too often. */
const RARE = 0.01;
const FOLD = STRETCHES / 6;

export function judge(
  cells: readonly Cell[],
  ranges: Ranges,
  market: Float64Array,
  progress?: () => void,
): Judgement {
  const tried = cells.flatMap(({ result }) =>
    result && result.trades > 0 ? [result.stretches] : [],
  );
  const luck = luckOf(
    tried.map((gains) => beyond(gains, market)),
    progress,
  );
  const standsOut = luck <= RARE;
  const count = `${tried.length.toLocaleString('en-US')} that traded`;
  const odds = `luck alone would do as well ${luck < 0.002 ? 'once in 1,000 times or less' : `${Math.max(1, Math.round(100 * luck))}% of the time`}`;
  const verdict =
    tried.length === 0
      ? 'No: no combination made a trade.'
      : standsOut
        ? `Yes: the best of the ${count} stands out. Beyond what the market gave, ${odds}.`
        : `No: the best of the ${count} does not stand out. Beyond what the market gave, ${odds}.`;
  return {
    choice: plateauOf(cells, ranges),
    walkForwardGain: walkForward(tried),
    luck,
    standsOut,
    verdict,
  };
}

const sumOf = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0);

/** The gains less the part that being in the market explains, scaled to a length of 1. */
function beyond(gains: Float64Array, market: Float64Array): Float64Array {
  const mean = sumOf(market) / STRETCHES;
  const spread = sumOf(market.map((move) => (move - mean) ** 2));
  const beta = sumOf(gains.map((gain, n) => gain * (market[n] - mean))) / spread || 0;
  const rest = gains.map((gain, n) => gain - beta * market[n]);
  const length = Math.hypot(...rest);
  return rest.map((gain) => gain / length || 0);
}

/**
 * With no edge, a stretch is as likely to have lost what it won. All cells get the same flips of sign,
 * so a thousand that are much alike count as few tries.
 */
function luckOf(cells: readonly Float64Array[], progress?: () => void): number {
  const signs = new Float64Array(STRETCHES).fill(1);
  function best(): number {
    let most = -Infinity;
    for (const gains of cells) {
      let sum = 0;
      for (let n = 0; n < STRETCHES; n++) sum += signs[n] * gains[n];
      if (sum > most) most = sum;
    }
    return most;
  }
  const seen = best();
  let [asGood, state] = [1, 1];
  for (let draw = 0; draw < DRAWS; draw++) {
    // Park and Miller's generator: the same sweep always gets the same verdict.
    for (let n = 0; n < STRETCHES; n++)
      signs[n] = (state = (state * 48_271) % 2_147_483_647) < 2 ** 30 ? 1 : -1;
    if (best() >= seen) asGood++;
    progress?.();
  }
  return asGood / (DRAWS + 1);
}

function walkForward(cells: readonly Float64Array[]): number {
  if (cells.length === 0) return NaN;
  let growth = 1;
  for (let from = 2 * FOLD; from < STRETCHES; from += FOLD) {
    const gains = cells.map((stretches) => compounded(stretches, 0, from));
    const leader = gains.reduce((best, gain, n) => (gain > gains[best] ? n : best), 0);
    growth *= 1 + compounded(cells[leader], from, from + FOLD);
  }
  return growth - 1;
}

/** A cell's neighbours are one step away in one numeric range. */
function plateauOf(cells: readonly Cell[], ranges: Ranges): number | undefined {
  const lists = Object.values(ranges);
  const strides = lists.map((_, n) =>
    lists.slice(n + 1).reduce((stride, { length }) => stride * length, 1),
  );
  let best: { index: number; score: number } | undefined;
  for (const [index, cell] of cells.entries()) {
    if (!cell.result) continue;
    const neighbours = placesOf(ranges, index).flatMap((place, n) =>
      [-1, 1].flatMap((step) =>
        typeof lists[n][place + step] === 'number' ? [index + step * strides[n]] : [],
      ),
    );
    const gains = [index, ...neighbours].flatMap(
      (other) => cells.at(other)?.result?.testedGain ?? [],
    );
    const score = gains.reduce((sum, gain) => sum + gain) / gains.length;
    if (!best || score > best.score) best = { index, score };
  }
  return best?.index;
}
