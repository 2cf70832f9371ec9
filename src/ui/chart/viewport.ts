/*
 * What the chart shows, in bars of the whole history. Bar `b` covers positions b up to b + 1.
 *
 * The chart library holds only a slice of that history, and is told its view afresh from this on
 * every change. So a slice can be swapped for another at any moment, even in the middle of a drag,
 * and nothing moves.
 */
import type { BarIndex, Coordinate, SliceIndex } from '../../core/units.ts';
import type { Span } from '../../host/protocol.ts';

export interface Viewport {
  /** The position at the right edge. */
  readonly right: BarIndex;
  /** Pixels for one bar. */
  readonly spacing: number;
}

/** What a viewport moves within. */
export interface Extent {
  /** In pixels. */
  readonly width: number;
  readonly barCount: number;
}

const USUAL_SPACING = 6;
const MAX_SPACING = 80;
/** The share of the width that is left free after the last bar. */
const RIGHT_MARGIN = 0.06;
/** The least of the data that stays in sight, in pixels and in bars. */
const KEPT_PIXELS = 40;
const KEPT_BARS = 3;
/** Narrower candles than this merge into buckets. */
const MIN_BUCKET_PIXELS = 1;

const limit = (value: number, lowest: number, highest: number): number =>
  Math.max(lowest, Math.min(highest, value));

function spacingToFit({ width, barCount }: Extent): number {
  return (width * (1 - 1.5 * RIGHT_MARGIN)) / Math.max(1, barCount);
}

/** The latest bars, at this spacing. `ahead` is how many bars past them something is drawn. */
export function latest(extent: Extent, spacing: number, ahead: number = 0): Viewport {
  const margin = Math.max(
    RIGHT_MARGIN * extent.width,
    Math.min((ahead + 2) * spacing, extent.width / 3),
  );
  return { right: extent.barCount + margin / spacing, spacing };
}

export function usualSpacing(extent: Extent): number {
  return limit(spacingToFit(extent), USUAL_SPACING, MAX_SPACING / 2);
}

/** All the bars from one on. */
export function everything(extent: Extent, from: BarIndex = 0): Viewport {
  const spacing = Math.min(
    spacingToFit({ ...extent, barCount: extent.barCount - from }),
    MAX_SPACING / 2,
  );
  return { right: extent.barCount + (RIGHT_MARGIN * extent.width) / spacing, spacing };
}

/** From one position to another. If those are too few bars or too many, it keeps to the right one. */
export function between(from: BarIndex, to: BarIndex, extent: Extent): Viewport {
  const least = Math.min(spacingToFit(extent), USUAL_SPACING) / 4;
  return { right: to, spacing: limit(extent.width / (to - from), least, MAX_SPACING) };
}

/** Drags the picture to the right by some pixels. */
export function pan(
  { right, spacing }: Viewport,
  pixels: number,
  { width, barCount }: Extent,
): Viewport {
  const kept = Math.min(barCount, Math.max(KEPT_BARS, KEPT_PIXELS / spacing));
  return {
    right: limit(right - pixels / spacing, kept, barCount - kept + width / spacing),
    spacing,
  };
}

/** Magnifies the picture about the point `x` pixels from the left. */
export function zoom(viewport: Viewport, factor: number, x: Coordinate, extent: Extent): Viewport {
  const { width, barCount } = extent;
  const spacing = limit(
    viewport.spacing * factor,
    Math.min(spacingToFit(extent), USUAL_SPACING),
    MAX_SPACING,
  );
  const anchor = viewport.right - (width - x) / viewport.spacing;
  let right = anchor + (width - x) / spacing;
  if (spacing < viewport.spacing) {
    // Zooming out spends no more of the screen on emptiness while there are bars out of sight.
    const freeRight = Math.max(
      RIGHT_MARGIN * width,
      (viewport.right - barCount) * viewport.spacing,
    );
    const freeLeft = Math.max(0, width - viewport.right * viewport.spacing);
    right = Math.min(Math.max(right, (width - freeLeft) / spacing), barCount + freeRight / spacing);
  }
  return pan({ right, spacing }, 0, extent);
}

function bucketFor({ spacing }: Viewport): number {
  return 2 ** Math.max(0, Math.ceil(Math.log2(MIN_BUCKET_PIXELS / spacing)));
}

/** The buckets in sight, and `screens` of them more on either side. */
export function spanAround(
  viewport: Viewport,
  width: number,
  screens: number,
  bucket: number = bucketFor(viewport),
): Span {
  const visible = width / viewport.spacing / bucket;
  const margin = screens * Math.max(visible, 100);
  const first = Math.max(0, Math.floor(viewport.right / bucket - visible - margin));
  return { bucket, first, count: Math.ceil(viewport.right / bucket + margin) - first };
}

export function contains(outer: Span, inner: Span): boolean {
  return (
    outer.bucket === inner.bucket &&
    outer.first <= inner.first &&
    inner.first + inner.count <= outer.first + outer.count
  );
}

/** Whether a span fills the viewport, with buckets that are not much too coarse. */
export function canShow(span: Span, viewport: Viewport, width: number): boolean {
  return (
    span.bucket <= 2 * bucketFor(viewport) &&
    contains(span, spanAround(viewport, width, 0, span.bucket))
  );
}

/** The viewport as the chart library counts: in places of the span, each a candle's centre. */
export function logicalRange(
  { right, spacing }: Viewport,
  width: number,
  { bucket, first }: Span,
): { from: SliceIndex; to: SliceIndex } {
  const edge = right / bucket - first;
  return { from: edge - width / spacing / bucket, to: edge - 1 };
}
