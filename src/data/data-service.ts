import { calendarOf } from '../core/bars/calendar.ts';
import { completeFacts, type Dataset, type Facts } from '../core/bars/dataset.ts';
import { hoursOf } from '../core/bars/extended-hours.ts';
import { DAY, inferInterval, latestStep, SETTLED_BARS } from '../core/bars/interval.ts';
import { countOf, pack, type Packed, timesOf, unpack } from '../core/bars/packed.ts';
import { recogniseSession } from '../core/bars/recognise-session.ts';
import { canResample, resample } from '../core/bars/resample.ts';
import { syntheticBars } from '../core/bars/synthetic.ts';
import { checkSessionFits, runsWithin, withinSession } from '../core/bars/within-session.ts';

/** Where a finished history comes from. */
export type Origin =
  | { readonly packed: Packed }
  | { readonly url: string; readonly session: string }
  | { readonly bars: number; readonly seed: number };

/** Which bars of it are wanted. */
export interface View {
  readonly interval?: string;
  /** Whether its extended hours are among them. By default they are if its session has them. */
  readonly extended?: boolean;
}

export interface Loaded {
  /** Its facts are those of the bars as they now are, and state their interval. */
  readonly packed: Packed;
  /** Milliseconds between the bars before they were resampled. */
  readonly step: number;
  /** Present if the data has bars outside its regular hours. */
  readonly extended?: { readonly regular: Facts; readonly isShown: boolean };
}

/** Enough times to tell their step. */
const LAST_TIMES = 1000;

/** What lives in the data worker: fetching, generating and resampling bars. */
export const dataService = {
  async load(origin: Origin, view: View): Promise<Loaded> {
    const whole = 'packed' in origin ? origin.packed : pack(await datasetOf(origin));
    const count = countOf(whole);
    const step = latestStep(await timesOf(whole, Math.max(0, count - LAST_TIMES)));
    const interval = whole.facts?.interval ?? inferInterval(await timesOf(whole, 0, SETTLED_BARS));
    const own = { ...whole.facts, interval };
    const { regular, extended } = hoursOf(own);
    const hasExtended =
      own.session !== undefined && step < DAY && (await hasOutside(whole, regular));
    const isShown = view.extended ?? own.session === extended.session;
    const packed = { ...whole, facts: !hasExtended ? own : isShown ? extended : regular };
    // Another symbol's bars may be coarser than the chart's already.
    const coarser =
      view.interval !== undefined && canResample(step, view.interval) && view.interval;
    if (!hasExtended && !coarser) return { packed, step };
    const data = await unpack(packed);
    return {
      packed: pack(coarser ? resample(data, coarser) : withinSession(data)),
      step,
      ...(hasExtended && { extended: { regular, isShown } }),
    };
  },

  /** Refuses facts that do not suit some bars, and completes those that do. */
  async check(packed: Packed): Promise<Facts> {
    const data = await unpack(packed);
    checkSessionFits(data);
    return completeFacts(data);
  },

  /** The session that the times of some bars suggest. */
  async recognise(packed: Packed): Promise<Facts | undefined> {
    const found = recogniseSession(await timesOf(packed), packed.facts);
    return found?.stamps ? undefined : found;
  },
};

async function hasOutside(packed: Packed, facts: Facts): Promise<boolean> {
  const times = await timesOf(packed);
  const [[from, to] = [0, 0]] = runsWithin(calendarOf(facts), times, facts.interval!);
  return to - from < times.length;
}

async function datasetOf(origin: Exclude<Origin, { packed: Packed }>): Promise<Dataset> {
  if ('seed' in origin) return { bars: syntheticBars(origin.bars, origin.seed), extras: [] };
  const [response, { readFiles }] = await Promise.all([
    fetch(origin.url),
    import('./files/read-files.ts'),
  ]);
  if (!response.ok) throw new Error(`The server answered ${response.status}.`);
  const file = { name: '', blob: await response.blob() };
  return (await readFiles([file], { session: origin.session })).series[0];
}
