import { monoid } from '../operator.ts';

export const max = monoid(-Infinity, (older, newer) => (older > newer ? older : newer));

export const min = monoid(Infinity, (older, newer) => (older < newer ? older : newer));
