import { proxy, type Remote, wrap } from 'comlink';
import { runTask } from '../../state/tasks.ts';

interface Running<Service> {
  readonly service: Remote<Service>;
  /** What fails each call that waits. Racing one lasting promise would keep every result alive. */
  readonly waiting: Set<(reason: Error) => void>;
  readonly end: (reason: Error) => void;
}

/** A worker that starts when it is first needed, and again after it has been ended. */
export class WorkerClient<Service> {
  readonly #create: () => Worker;
  #running: Running<Service> | undefined;

  constructor(create: () => Worker) {
    this.#create = create;
  }

  call<Result>(work: (service: Remote<Service>) => Promise<Result>): Promise<Result> {
    const { service, waiting } = (this.#running ??= this.#start());
    return new Promise((resolve, reject) => {
      waiting.add(reject);
      work(service)
        .finally(() => waiting.delete(reject))
        .then(resolve, reject);
    });
  }

  /** A call that the user can watch. Cancelling it ends the worker. */
  task<Result>(
    label: string,
    work: (service: Remote<Service>, progress: (share: number) => void) => Promise<Result>,
  ): Promise<Result> {
    return runTask(
      label,
      (progress) => this.call((service) => work(service, proxy(progress))),
      (reason) => this.end(reason),
    );
  }

  /** Frees all that the worker holds, and fails the calls that wait for it. */
  end(reason: Error): void {
    this.#running?.end(reason);
  }

  #start(): Running<Service> {
    const worker = this.#create();
    const running: Running<Service> = {
      service: wrap<Service>(worker),
      waiting: new Set(),
      end: (reason) => {
        worker.terminate();
        if (this.#running === running) this.#running = undefined;
        for (const fail of running.waiting) fail(reason);
      },
    };
    worker.addEventListener('error', () =>
      running.end(new Error('A worker stopped. Try again, or reload the page.')),
    );
    return running;
  }
}
