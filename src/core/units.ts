/*
 * Numbers that are easily taken for one another. A plain number passes for any of them, so that
 * arithmetic needs no casts, but one of them does not pass for another.
 */
declare const unit: unique symbol;

type In<Unit extends string> = number & { readonly [unit]?: Unit };

/** Milliseconds since 1970, in UTC. */
export type Timestamp = In<'timestamp'>;
/** Counts the bars of a whole history. It has a fraction between two of them. */
export type BarIndex = In<'bar'>;
/** Counts the candles of the slice that is drawn, each of which may stand for many bars. */
export type SliceIndex = In<'slice'>;
/** CSS pixels from the left or the top of a pane. */
export type Coordinate = In<'coordinate'>;
