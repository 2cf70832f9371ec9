/* The types of operators and of `[]`, by each version's rules. */
import { PineError, type Position } from '../pine-error.ts';
import { branch, operate } from '../program/build.ts';
import { constant, latestOf, type Node, node, valueOf, type Variable } from '../program/nodes.ts';
import type { OperatorName } from '../program/operators.ts';
import {
  BOOL,
  commonType,
  CONST,
  converts,
  describeType,
  FLOAT,
  INT,
  is,
  isHeldAsNumber,
  NA,
  SERIES,
  STRING,
} from '../program/types.ts';

export function checkNumber(operand: Node, subject: string): Node {
  if (converts(operand.type, FLOAT)) return operand;
  const reason = `${subject} must be a number, not ${describeType(operand.type)}.`;
  throw new PineError(reason, operand.at);
}

export function checkCondition(operand: Node): Node {
  if (isHeldAsNumber(operand.type) || operand.type === NA) return operand;
  throw new PineError(`A condition must be a bool, not ${describeType(operand.type)}.`, operand.at);
}

export function checkOperation(
  operator: string,
  operands: readonly Node[],
  version: number,
  at: Position,
): Node {
  if (operator === 'not') return operate('not', operands.map(checkCondition), BOOL, at);
  if (operator === 'and' || operator === 'or')
    return checkLogic(operator, operands.map(checkCondition), version, at);
  if (operator === '==' || operator === '!=') return checkEquality(operator, operands, version, at);
  if (operator === '+' && operands.some(({ type }) => is(type, 'string')))
    return checkJoin(operands, at);

  for (const operand of operands) checkNumber(operand, `An operand of "${operator}"`);
  if (/[<>]/.test(operator)) return operate(operator as OperatorName, operands, BOOL, at);
  const type = operands.every((operand) => is(operand.type, 'int', 'bool')) ? INT : FLOAT;
  if (operands.length === 1)
    return operator === '-' ? operate('negate', operands, type, at) : operands[0];
  const result = operate(operator as OperatorName, operands, type, at);
  const dropsFraction = operator === '/' && version <= 5 && latestOf(operands) === CONST;
  return dropsFraction && type === INT ? operate('truncate', [result], INT, at) : result;
}

/** Version 6 stops as soon as the answer is known. Earlier ones evaluate both sides. */
function checkLogic(
  operator: 'and' | 'or',
  [left, right]: readonly Node[],
  version: number,
  at: Position,
): Node {
  const strict = operate(operator, [left, right], BOOL, at);
  if (version <= 5 || strict.kind === 'constant') return strict;
  const [rest, decided] = [
    operate('truth', [right], BOOL, at),
    constant(+(operator === 'or'), BOOL, at),
  ];
  return branch(operator === 'and' ? [left, rest, decided] : [left, decided, rest], BOOL, at);
}

export function checkEquality(
  operator: '==' | '!=',
  operands: readonly Node[],
  version: number,
  at: Position,
): Node {
  const type = commonType(operands[0].type, operands[1].type);
  if (!type || is(type, 'void', 'tuple')) {
    const [left, right] = operands.map((operand) => describeType(operand.type));
    throw new PineError(`"${operator}" cannot compare ${left} with ${right}.`, at);
  }
  // In version 6 a bool that has no value is false.
  if (version >= 6 && is(type, 'bool')) {
    const truths = operands.map((operand) => operate('truth', [operand], BOOL, at));
    return operate(operator, truths, BOOL, at);
  }
  if (isHeldAsNumber(type) || type === NA) return operate(operator, operands, BOOL, at);
  const same = operate('same', operands, BOOL, at);
  return operator === '==' ? same : operate('not', [same], BOOL, at);
}

function checkJoin(operands: readonly Node[], at: Position): Node {
  const other = operands.find(({ type }) => !converts(type, STRING));
  if (!other && operands.length === 2) return operate('join', operands, STRING, at);
  const what = other ? describeType(other.type) : 'nothing';
  throw new PineError(`"+" cannot join a string and ${what}. Use str.tostring().`, other?.at ?? at);
}

export function pastOfVariable(variable: Variable, offset: Node, at: Position): Node {
  return node({ kind: 'past', variable }, [checkNumber(offset, 'An offset')], variable.type, at);
}

/** The value that an expression had so many bars ago. */
export function pastOf(operand: Node, offset: Node, at: Position): Node {
  const { type } = operand;
  checkNumber(offset, 'An offset');
  if (is(type, 'void', 'tuple'))
    throw new PineError(`"[]" cannot be used on ${describeType(type)}.`, at);
  if (valueOf(offset) === 0) return operand;
  if (operand.kind === 'read') return pastOfVariable(operand.variable, offset, at);
  if ((operand.kind === 'source' || operand.kind === 'bar-value') && operand.operands.length === 0)
    return { ...operand, operands: [offset], qualifier: SERIES, at };
  const variable: Variable = { name: '', type, qualifier: SERIES };
  return node({ kind: 'past', variable }, [offset, operand], type, at);
}
