/* The chart's engine: started when it is needed, again when it has had to be ended, and changed by one step at a time. */
import type { DataSource } from '../../data/data-source.ts';
import type { Descriptor } from '../../core/engine/definition/descriptor.ts';
import { messageOf } from '../../core/errors.ts';
import { notify } from '../../state/notices.ts';
import { blame } from './blame.ts';
import { EngineClient, EngineStopped } from '../engine/engine-client.ts';
import type { LoadedBars } from './results.ts';
import { startSandbox } from '../engine/sandbox.ts';
import type { BarSource } from '../sources/bar-source.ts';

/** An engine, and what it has been given so far. */
export interface Link {
  readonly client: EngineClient;
  readonly builtIns: readonly Descriptor[];
  market?: LoadedBars;
  /** Where those bars come from. Aborting its lifetime stops all that feeds them. */
  feed?: {
    readonly supply: BarSource;
    readonly lifetime: AbortController;
    /** Opens those bars afresh, and with them the other symbols. */
    readonly reload: () => void;
    /** Where each other symbol that was found comes from, and the time of its first bar. */
    readonly others: Map<string, { readonly source: DataSource; readonly first?: number }>;
  };
  /** The plan last applied to those bars, as JSON. Absent from new bars until the page knows of them. */
  plan?: string;
}

let link: Promise<Link> | undefined;
let lastStep: Promise<unknown> = Promise.resolve();
let onRestart = (): void => {};

export function whenRestarted(listener: () => void): void {
  onRestart = listener;
}

export function linked(): Promise<Link> {
  return (link ??= startLink().catch((error: unknown) => {
    // The next change tries again. An engine that was stopped has its own way back.
    if (!(error instanceof EngineStopped)) link = undefined;
    throw error;
  }));
}

/** Runs a step after all earlier ones. What goes wrong in it is reported, and stops no later one. */
export function inTurn(step: (current: Link) => unknown): Promise<void> {
  const done = lastStep.then(linked).then(step);
  return (lastStep = done.then(
    () => {},
    (error: unknown) => {
      if (!(error instanceof EngineStopped))
        notify({
          tone: 'error',
          title: 'The chart could not be computed',
          lines: [messageOf(error)],
        });
    },
  ));
}

async function startLink(): Promise<Link> {
  const client = new EngineClient(await startSandbox());
  let started: Link | undefined = undefined;
  void client.stopped.then((stop) => {
    started?.feed?.lifetime.abort(stop);
    if (!blame(stop)) return;
    link = undefined;
    onRestart();
  });
  return (started = { client, builtIns: await client.catalogue() });
}
