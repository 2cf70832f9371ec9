export { type AlgorithmId, algorithms } from './catalogue.ts';
export type { InvertibleOperator, Operator } from './operator.ts';
export { operators } from './operators/index.ts';
export { slidingWindow } from './sliding-window.ts';
export { createTimeWindow, type TimeWindow } from './time-window.ts';
export { createWindow, type Window } from './window.ts';
