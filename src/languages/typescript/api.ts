/* What a script can import from 'sash-studio'. The library exports all of it too. */
export { input } from '../../../indicators/basics/input.ts';
export { type Research, research, type ResearchTools } from './research.ts';
export * as ta from '../../../indicators/ta.ts';
export {
  type BarSeries,
  call,
  type Cell,
  checkLength,
  column,
  constant,
  type Definition,
  type History,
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
  sketch,
  styled,
  type Styled,
  symbol,
  timeframe,
  weighted,
  when,
} from '../../core/engine/index.ts';
