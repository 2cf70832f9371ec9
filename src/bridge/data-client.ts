import type { dataService, Loaded, Origin } from '../data/data-service.ts';
import { type FinishedSource, nameOf } from '../data/data-source.ts';
import { loadImported } from './imported.ts';
import { WorkerClient } from './worker-client.ts';

const SAMPLE_URL = new URL('data/sp500-2000.csv', document.baseURI).href;

const worker = new WorkerClient<typeof dataService>(
  () => new Worker(new URL('../../workers/data.worker.ts', import.meta.url), { type: 'module' }),
);

/** A source's bars, packed. */
export async function fetchBars(
  source: FinishedSource,
  timezone: string | undefined,
): Promise<Loaded> {
  const origin = await originOf(source);
  return worker.task(`Loading ${nameOf(source)}`, (service) =>
    service.load(origin, source.interval, timezone),
  );
}

async function originOf(source: FinishedSource): Promise<Origin> {
  if (source.kind === 'sample') return { url: SAMPLE_URL };
  return source.kind === 'synthetic' ? source : { packed: await loadImported(source.id) };
}
