import type { Heartbeat } from './protocol.ts';

const MILLISECONDS = 200;

/** Tells the page's watchdog that the engine is alive, and whom to blame if it falls silent. */
export class Heartbeats {
  readonly #beat: (heartbeat: Heartbeat) => void;
  #running: Heartbeat = {};
  #lastBeat = 0;

  constructor(beat: (heartbeat: Heartbeat) => void) {
    this.#beat = beat;
  }

  announce(running: Heartbeat): void {
    this.#running = running;
    this.#lastBeat = performance.now();
    this.#beat(running);
  }

  progress(): void {
    if (performance.now() - this.#lastBeat > MILLISECONDS) this.announce(this.#running);
  }
}
