import { type Remote, wrap } from 'comlink';
import type * as z from 'zod';
import type { Bar } from '../bars/bars.ts';
import type { Descriptor } from '../engine/definition/descriptor.ts';
import { parse } from '../engine/definition/schemas.ts';
import type {
  BarFacts,
  EngineApi,
  Outcome,
  Plan,
  Report,
  Slice,
  Span,
} from '../session/protocol.ts';
import { catalogueReply, factsReply, reportReply, scriptReply, sliceReply } from './replies.ts';
import type { Sandbox } from './sandbox.ts';

const PATIENCE_MILLISECONDS = 4750;
const CHECK_MILLISECONDS = 250;

/** The engine went silent and was ended. `script` is the id of the one that was running, if any. */
export class EngineStopped extends Error {
  readonly script: string;

  constructor(script: string) {
    super('It made no progress for 5 seconds, and was stopped. Look for an endless loop.');
    this.script = script;
  }
}

/**
 * Calls one sandboxed engine, and checks its answers. A call to an engine that loops for ever or
 * runs out of memory would never settle, so a watchdog ends the engine and fails its calls.
 */
export class EngineClient {
  /** Settles if the engine is ended. It cannot be used after that. */
  readonly stopped: Promise<EngineStopped>;

  readonly #sandbox: Sandbox;
  readonly #remote: Remote<EngineApi>;
  readonly #pending = new Set<(reason: EngineStopped) => void>();
  #announceStop!: (reason: EngineStopped) => void;
  #stop: EngineStopped | undefined;
  #running = '';
  /** Counted in checks, not by the clock, so that a sleeping laptop is not taken for a hang. */
  #silentChecks = 0;
  #watchdog: ReturnType<typeof setInterval> | undefined;

  constructor(sandbox: Sandbox) {
    this.#sandbox = sandbox;
    this.#remote = wrap<EngineApi>(sandbox.calls);
    this.stopped = new Promise((resolve) => (this.#announceStop = resolve));
    sandbox.heartbeats.addEventListener('message', ({ data }) => {
      this.#running = typeof data === 'string' ? data : '';
      this.#silentChecks = 0;
    });
    sandbox.heartbeats.start();
  }

  catalogue(): Promise<Descriptor[]> {
    return this.#call(this.#remote.catalogue(), catalogueReply);
  }

  load(packed: Blob): Promise<BarFacts> {
    return this.#call(this.#remote.load(packed), factsReply);
  }

  apply(plan: Plan): Promise<Report> {
    return this.#call(this.#remote.apply(plan), reportReply);
  }

  tryScript(source: string): Promise<Outcome<Descriptor>> {
    return this.#call(this.#remote.tryScript(source), scriptReply);
  }

  upsert(bar: Bar): Promise<BarFacts> {
    return this.#call(this.#remote.upsert(bar), factsReply);
  }

  slice(span: Span): Promise<Slice> {
    return this.#call(this.#remote.slice(span), sliceReply(span));
  }

  async #call<Reply>(call: Promise<unknown>, schema: z.ZodType<Reply>): Promise<Reply> {
    if (this.#stop) throw this.#stop;
    let fail!: (reason: EngineStopped) => void;
    const failure = new Promise<never>((_, reject) => this.#pending.add((fail = reject)));
    this.#watchdog ??= setInterval(() => this.#check(), CHECK_MILLISECONDS);
    try {
      return parse(schema, await Promise.race([call, failure]), "The engine's answer");
    } finally {
      this.#pending.delete(fail);
      this.#silentChecks = 0;
    }
  }

  #check(): void {
    const isWaiting = this.#pending.size > 0;
    if (isWaiting && ++this.#silentChecks * CHECK_MILLISECONDS < PATIENCE_MILLISECONDS) return;
    clearInterval(this.#watchdog);
    this.#watchdog = undefined;
    if (!isWaiting) return;
    this.#sandbox.destroy();
    this.#stop = new EngineStopped(this.#running);
    for (const fail of this.#pending) fail(this.#stop);
    this.#announceStop(this.#stop);
  }
}
