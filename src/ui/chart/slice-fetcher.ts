import type { Slice, Span } from '../../host/protocol.ts';
import { canShow, contains, spanAround, type Viewport } from './viewport.ts';

/** Screens of bars fetched on either side of the viewport, and how few may be left before more are. */
const FETCHED_SCREENS = 1;
const SPARE_SCREENS = 0.4;

interface Hooks {
  readonly fetch: (span: Span) => Promise<Slice | undefined>;
  /** Always given a slice that fills the viewport. */
  readonly show: (slice: Slice, viewport: Viewport) => void;
  readonly fail: (error: unknown) => void;
}

/**
 * Follows a viewport with slices, one request at a time. A viewport that has outrun its slice
 * waits for the next one, so the chart may lag by a frame but is never blank.
 */
export class SliceFetcher {
  readonly #hooks: Hooks;
  #target: { readonly viewport: Viewport; readonly width: number } | undefined;
  #slice: Slice | undefined;
  #isStale = false;
  #isFetching = false;
  /** Counts the sets of bars, so that a late slice of the old ones is dropped. */
  #epoch = 0;

  constructor(hooks: Hooks) {
    this.#hooks = hooks;
  }

  aim(viewport: Viewport, width: number): void {
    this.#target = { viewport, width };
    if (this.#slice && canShow(this.#slice, viewport, width))
      this.#hooks.show(this.#slice, viewport);
    this.#fetchIfNeeded();
  }

  /** The values have changed. The slice in hand is shown until a new one comes. */
  refresh(): void {
    this.#isStale = true;
    this.#fetchIfNeeded();
  }

  /** The bars are other bars. Nothing is shown until it is aimed at them. */
  forget(): void {
    this.#epoch++;
    this.#slice = this.#target = undefined;
  }

  #fetchIfNeeded(): void {
    if (!this.#target || this.#isFetching) return;
    const { viewport, width } = this.#target;
    if (
      this.#slice &&
      !this.#isStale &&
      contains(this.#slice, spanAround(viewport, width, SPARE_SCREENS))
    )
      return;
    this.#fetch(viewport, width).catch(this.#hooks.fail);
  }

  async #fetch(viewport: Viewport, width: number): Promise<void> {
    const epoch = this.#epoch;
    this.#isStale = false;
    this.#isFetching = true;
    const slice = await this.#hooks
      .fetch(spanAround(viewport, width, FETCHED_SCREENS))
      .finally(() => (this.#isFetching = false));
    if (slice && this.#target && epoch === this.#epoch) {
      this.#slice = slice;
      // If the user has moved on meanwhile, the view that was asked for is a step on their way.
      const isEnough = canShow(slice, this.#target.viewport, this.#target.width);
      this.#hooks.show(slice, isEnough ? this.#target.viewport : viewport);
    } else if (epoch === this.#epoch && !this.#isStale) {
      // The engine has no bars just now, and a refresh will follow when it has.
      return;
    }
    this.#fetchIfNeeded();
  }
}
