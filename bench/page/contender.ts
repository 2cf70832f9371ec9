/** A chart under test. Each step settles once its result has been painted. */
export interface Contender {
  /** Makes the bars, and a chart with the ten overlays. The clock has not started. */
  prepare(bars: number): Promise<void>;
  load(): Promise<void>;
  /** Revises the last bar. */
  tick(close: number): Promise<void>;
}

/** The ten overlays: simple and exponential averages of these lengths. */
export const LENGTHS = [10, 20, 50, 100, 200];

/** Settles after the next frame, with whatever was asked for before it. */
export function nextPaint(): Promise<void> {
  return new Promise((resolve) => {
    requestAnimationFrame(() => {
      const { port1, port2 } = new MessageChannel();
      port1.addEventListener('message', () => resolve());
      port1.start();
      port2.postMessage(null);
    });
  });
}
