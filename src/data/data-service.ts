import type { Dataset } from '../bars/dataset.ts';
import { inferInterval } from '../bars/interval.ts';
import { lastBars, pack, type Packed, unpack, unpackBars } from '../bars/packed.ts';
import { canResample, resample } from '../bars/resample.ts';
import { syntheticBars } from '../bars/synthetic.ts';
import { zoneOf } from '../bars/zone.ts';

/** Where a finished history comes from. */
export type Origin =
  | { readonly packed: Packed }
  | { readonly url: string }
  | { readonly bars: number; readonly seed: number };

export interface Loaded {
  readonly packed: Packed;
  /** Milliseconds between the bars before they were resampled. */
  readonly step: number;
}

/** Enough times to tell their step. */
const LAST_TIMES = 1000;

/** What lives in the data worker: fetching, generating and resampling bars. */
export const dataService = {
  async load(
    origin: Origin,
    interval: string | undefined,
    timezone: string | undefined,
  ): Promise<Loaded> {
    if ('packed' in origin && interval === undefined) {
      const { time } = await unpackBars(lastBars(origin.packed, LAST_TIMES).bars);
      return { packed: origin.packed, step: inferInterval(time) };
    }
    const data = await datasetOf(origin);
    const step = inferInterval(data.bars.time);
    // Another symbol's bars may be coarser than the chart's already.
    const isKept = interval === undefined || !canResample(step, interval);
    return { packed: pack(isKept ? data : resample(data, interval, zoneOf(timezone))), step };
  },
};

async function datasetOf(origin: Origin): Promise<Dataset> {
  if ('packed' in origin) return unpack(origin.packed);
  if ('seed' in origin) return { bars: syntheticBars(origin.bars, origin.seed), extras: [] };
  const [response, { readFiles }] = await Promise.all([
    fetch(origin.url),
    import('./read/read-files.ts'),
  ]);
  if (!response.ok) throw new Error(`The server answered ${response.status}.`);
  return (await readFiles([{ name: '', blob: await response.blob() }])).series[0];
}
