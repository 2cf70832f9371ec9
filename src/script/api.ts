/* What a script can import from 'sash-studio'. The library exports all of it too. */
export * as ta from '../../indicators/ta.ts';
export {
  type BarSeries,
  constant,
  type Definition,
  indicator,
  input,
  map,
  type Operand,
  type Operator,
  ranked,
  recur,
  rolling,
  scan,
  type Series,
  styled,
  weighted,
  when,
} from '../engine/index.ts';
