import { monoid } from '../operator.ts';

/*
 * On noisy prices, "which is larger?" is a branch that the processor keeps guessing wrong. So the
 * answer is computed from the difference, and the only branch asks whether that difference was
 * exact, which for neighbouring prices it always is.
 */

export const max = monoid(-Infinity, (older, newer) => {
  const step = newer - older;
  if (older + step !== newer) return older > newer ? older : newer;
  return older + 0.5 * (step + Math.abs(step));
});

export const min = monoid(Infinity, (older, newer) => {
  const step = newer - older;
  if (older + step !== newer) return older < newer ? older : newer;
  return older + 0.5 * (step - Math.abs(step));
});
