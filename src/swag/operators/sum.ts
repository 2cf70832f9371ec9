import { monoid } from '../operator.ts';

export const sum = monoid(0, (older, newer) => older + newer);
