import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { SliceFetcher } from './slice-fetcher.ts';
import { canShow, everything, latest, logicalRange, pan, spanAround, zoom } from './viewport.ts';

const extent = { width: 1200, barCount: 5_000_000 };
const positionAt = ({ right, spacing }, x) => right - (extent.width - x) / spacing;
const anyViewport = fc.record({
  right: fc.integer({ min: 2_000_000, max: 3_000_000 }),
  spacing: fc.double({ min: 0.005, max: 30, noNaN: true }),
});

test('zooming keeps the bar under the pointer where it is', () => {
  fc.assert(
    fc.property(anyViewport, fc.constantFrom(0.5, 2), fc.nat(1200), (viewport, factor, x) => {
      expect(positionAt(zoom(viewport, factor, x, extent), x)).toBeCloseTo(
        positionAt(viewport, x),
        5,
      );
    }),
  );
});

test('zooming right out, about any point, ends with the whole history in sight', () => {
  for (const x of [0, 600, 1200]) {
    let viewport = latest(extent, 6);
    for (let step = 0; step < 60; step++) viewport = zoom(viewport, 0.7, x, extent);
    expect(positionAt(viewport, 0)).toBeLessThanOrEqual(1e-6);
    expect(viewport.right).toBeGreaterThanOrEqual(extent.barCount);
    expect(viewport.spacing).toBe(everything(extent).spacing);
  }
});

test('dragging never loses the bars', () => {
  expect(pan(latest(extent, 8), 1e9, extent).right).toBe(5);
  expect(positionAt(pan(latest(extent, 8), -1e9, extent), 40)).toBe(extent.barCount);
});

test('a span is never longer than a few screens', () => {
  fc.assert(
    fc.property(anyViewport, (viewport) => {
      expect(spanAround(viewport, 1200, 1).count).toBeLessThanOrEqual(3602);
    }),
  );
});

test('a bar has the same place on the screen whichever slice holds it', () => {
  const viewport = { right: 1000, spacing: 2 };
  expect(logicalRange(viewport, 1200, { bucket: 1, first: 100, count: 2000 })).toEqual({
    from: 300,
    to: 899,
  });
  expect(logicalRange(viewport, 1200, { bucket: 2, first: 0, count: 2000 })).toEqual({
    from: 200,
    to: 499,
  });
});

test('the camera never shows a blank, and ends on the last viewport, however slices are delayed', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.scheduler(),
      fc.array(anyViewport, { minLength: 1 }),
      async (scheduler, viewports) => {
        const show = vi.fn<(slice, viewport) => void>();
        const camera = new SliceFetcher({
          fetch: (span) => scheduler.schedule(Promise.resolve(span as never)),
          show,
          fail: expect.unreachable,
        });
        scheduler.scheduleSequence(
          viewports.map((viewport) => async () => camera.aim(viewport, 1200)),
        );
        await scheduler.waitIdle();
        expect(show.mock.calls.every(([slice, viewport]) => canShow(slice, viewport, 1200))).toBe(
          true,
        );
        expect(show.mock.lastCall![1]).toBe(viewports.at(-1));
      },
    ),
  );
});
