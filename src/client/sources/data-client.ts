import type { Facts } from '../../core/bars/dataset.ts';
import type { dataService, Loaded, Origin } from '../../data/data-service.ts';
import { type FinishedSource, nameOf } from '../../data/data-source.ts';
import { loadImported, storeFacts } from './imported.ts';
import { WorkerClient } from './worker-client.ts';

const SAMPLE_URL = new URL('data/sp500-2000.csv', document.baseURI).href;

const worker = new WorkerClient<typeof dataService>(
  () => new Worker(new URL('../../../workers/data.worker.ts', import.meta.url), { type: 'module' }),
);

/** A source's bars, packed. */
export async function fetchBars(source: FinishedSource): Promise<Loaded> {
  const origin = await originOf(source);
  const { interval } = source;
  const extended = source.kind === 'file' ? source.extended : undefined;
  return worker.task(`Loading ${nameOf(source)}`, (service) =>
    service.load(origin, { interval, extended }),
  );
}

/** Gives stored data another session, zone or tick, unless none of its bars would be in that session. */
export async function changeFacts(id: string, facts: Facts): Promise<void> {
  const packed = { ...(await loadImported(id)), facts };
  await storeFacts(id, await worker.call((service) => service.check(packed)));
}

/** The session that the times of some stored data suggest. */
export async function recogniseStored(id: string): Promise<Facts | undefined> {
  const packed = await loadImported(id);
  return worker.call((service) => service.recognise(packed));
}

async function originOf(source: FinishedSource): Promise<Origin> {
  if (source.kind === 'sample') return { url: SAMPLE_URL, session: 'us-stocks' };
  return source.kind === 'synthetic' ? source : { packed: await loadImported(source.id) };
}
