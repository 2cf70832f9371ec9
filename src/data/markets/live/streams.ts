import type { Channel, StreamEvent } from '../feed.ts';

type Listener = (event: StreamEvent) => void;

const FIRST_RETRY = 500;
const LONGEST_RETRY = 30_000;
/** A connection that lasted this long was a good one, and back-off starts afresh. */
const STEADY = 10_000;

/** Keeps one channel connected for as long as anyone listens. */
class Stream {
  readonly listeners = new Set<Listener>();
  isSubscribed = false;
  readonly #channel: Channel;
  readonly #pace: number;
  #failures = 0;
  #stop: () => void = () => {};

  constructor(channel: Channel, pace: number) {
    this.#channel = channel;
    this.#pace = pace;
  }

  connect(): void {
    this.close();
    const openedAt = performance.now();
    this.#stop = this.#channel.open((event) => {
      const isNews = event.kind !== 'garbled' && event.kind !== 'closed';
      // Some exchanges start sending before they confirm, and confirm again when they are pinged.
      if (isNews && !this.isSubscribed) this.#tell({ kind: 'subscribed' });
      if (event.kind === 'closed')
        this.#retry(this.isSubscribed && performance.now() - openedAt > STEADY * this.#pace);
      if (event.kind !== 'subscribed') this.#tell(event);
    });
  }

  close(): void {
    this.isSubscribed = false;
    this.#stop();
  }

  #tell(event: StreamEvent): void {
    if (event.kind === 'subscribed') this.isSubscribed = true;
    for (const listener of this.listeners) listener(event);
  }

  #retry(wasSteady: boolean): void {
    this.isSubscribed = false;
    if (wasSteady) this.#failures = 0;
    const backOff =
      Math.min(LONGEST_RETRY, FIRST_RETRY * 2 ** this.#failures) * (1 + Math.random() / 4);
    const least = this.#failures++ > 0 ? (this.#channel.leastRetry ?? 0) : 0;
    const timer = setTimeout(() => this.connect(), Math.max(backOff, least) * this.#pace);
    this.#stop = (): void => clearTimeout(timer);
  }
}

/** Live connections, one for each channel however many listen to it. */
export class Streams {
  readonly #streams = new Map<string, Stream>();
  readonly #pace: number;

  constructor(pace: number = 1) {
    this.#pace = pace;
  }

  /** Returns what ends the listening. */
  listen(channel: Channel, listener: Listener): () => void {
    const known = this.#streams.get(channel.key);
    const stream = known ?? new Stream(channel, this.#pace);
    this.#streams.set(channel.key, stream);
    stream.listeners.add(listener);
    if (!known) stream.connect();
    else if (stream.isSubscribed) listener({ kind: 'subscribed' });
    return () => {
      if (!stream.listeners.delete(listener) || stream.listeners.size > 0) return;
      stream.close();
      this.#streams.delete(channel.key);
    };
  }

  /** The network is back, so there is no need to sit out a back-off. */
  wake(): void {
    for (const stream of this.#streams.values()) if (!stream.isSubscribed) stream.connect();
  }
}
