import { proxy, type Remote, wrap } from 'comlink';
import type { DataService } from '../data/data-service.ts';
import { type DataSource, nameOf } from '../data/data-source.ts';
import { runTask } from '../ui/tasks.ts';

const SAMPLE_URL = new URL('data/sp500-2000.csv', document.baseURI).href;

interface DataWorker {
  readonly worker: Worker;
  readonly service: Remote<DataService>;
  /** Fails when the worker is ended or breaks. */
  readonly ended: Promise<never>;
  readonly end: (reason: Error) => void;
}

let current: DataWorker | undefined;

function start(): DataWorker {
  const worker = new Worker(new URL('../../workers/data.worker.ts', import.meta.url), {
    type: 'module',
  });
  let fail!: (reason: Error) => void;
  const ended = new Promise<never>((_, reject) => (fail = reject));
  const end = (reason: Error): void => {
    worker.terminate();
    if (current?.worker === worker) current = undefined;
    fail(reason);
  };
  worker.addEventListener('error', () =>
    end(new Error('The data worker stopped. Reload the page.')),
  );
  return { worker, service: wrap<DataService>(worker), ended, end };
}

/** Runs work in the data worker as a task. Cancelling ends the worker; what is stored stays whole. */
function inWorker<Result>(
  label: string,
  work: (service: Remote<DataService>, progress: (share: number) => void) => Promise<Result>,
): Promise<Result> {
  const { service, ended, end } = (current ??= start());
  return runTask(label, (progress) => Promise.race([work(service, proxy(progress)), ended]), end);
}

export function importFile(file: File): ReturnType<DataService['importFile']> {
  return inWorker(`Reading ${file.name}`, (service, progress) =>
    service.importFile(file, progress),
  );
}

/** A source's bars, packed. */
export function fetchBars(source: DataSource): Promise<Blob> {
  return inWorker(`Loading ${nameOf(source)}`, (service) => service.fetchBars(source, SAMPLE_URL));
}
