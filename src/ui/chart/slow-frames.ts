/** Moves that come further apart than this are separate gestures. */
const REST_MILLISECONDS = 150;
/** A frame that took this long was late, on a screen of 60 a second. */
const LATE_MILLISECONDS = 22;
const LATE_FRAMES = 3;

/**
 * Notices a chart that cannot keep up with a gesture, as a crowded one without a graphics card cannot.
 * It is then painted more simply until the gesture ends.
 */
export class SlowFrameDetector {
  isSlow = false;
  readonly #onRest: () => void;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #lateFrames = 0;

  constructor(onRest: () => void) {
    this.#onRest = onRest;
  }

  moved(): void {
    if (this.#timer === undefined) requestAnimationFrame((time) => this.#watch(time));
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      const wasSlow = this.isSlow;
      this.stop();
      if (wasSlow) this.#onRest();
    }, REST_MILLISECONDS);
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#lateFrames = 0;
    this.isSlow = false;
  }

  #watch(before: number): void {
    requestAnimationFrame((time) => {
      if (this.#timer === undefined) return;
      if (time - before > LATE_MILLISECONDS) this.#lateFrames++;
      this.isSlow = this.#lateFrames >= LATE_FRAMES;
      if (!this.isSlow) this.#watch(time);
    });
  }
}
