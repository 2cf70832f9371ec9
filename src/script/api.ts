/* What a script can import from 'sash-studio'. The library exports all of it too. */
export { input } from '../../indicators/basics/input.ts';
export * as ta from '../../indicators/ta.ts';
export {
  type BarSeries,
  checkLength,
  constant,
  type Definition,
  indicator,
  map,
  type Operand,
  type Operator,
  operators,
  type Period,
  type Plot,
  ranked,
  recur,
  rolling,
  scan,
  seasonal,
  type Series,
  styled,
  type Styled,
  weighted,
  when,
} from '../engine/index.ts';
