import './conditions.css';
import { Plus, X } from 'lucide-react';
import type { ReactElement } from 'react';
import { useStudies } from '../chart/context.ts';
import { IconButton } from '../kit/icon-button.tsx';
import { type Choice, Options } from '../kit/select-field.tsx';
import {
  type Clause,
  type Condition,
  operandsOf,
  readCondition,
  RELATIONS,
  writeCondition,
} from './condition.ts';

const NEW_CLAUSE: Clause = { left: 'rsi(14)', relation: '<', right: '70' };
const NUMBER = '0';

interface Props {
  readonly label: string;
  /** A pipeline. */
  readonly text: string;
  readonly onChange: (text: string) => void;
}

/** Builds a pipeline by pointing and clicking. One that is more than it can show is left alone. */
export function ConditionEditor({ label, text, onChange }: Props): ReactElement | undefined {
  const operands = operandsOf(useStudies());
  const condition = readCondition(text);
  if (!condition) return undefined;
  const { joiner, clauses } = condition;
  const change = (changes: Partial<Condition>): void =>
    onChange(writeCondition({ ...condition, ...changes }));
  return (
    <div className="condition" role="group" aria-label={label}>
      {clauses.map((clause, n) => {
        const set = (changes: Partial<Clause>): void =>
          change({ clauses: clauses.with(n, { ...clause, ...changes }) });
        return (
          <div key={n} className="clause">
            {n > 0 && (
              <select
                className="input"
                aria-label="Joined by"
                value={joiner}
                onChange={({ target }) => change({ joiner: target.value as Condition['joiner'] })}
              >
                <Options
                  choices={[
                    ['and', 'and'],
                    ['or', 'or'],
                  ]}
                />
              </select>
            )}
            <Operand
              label={`Subject ${n + 1}`}
              value={clause.left}
              choices={operands}
              onChange={(left) => set({ left })}
            />
            <select
              className="input"
              aria-label={`Relation ${n + 1}`}
              value={clause.relation}
              onChange={({ target }) =>
                set({ relation: target.value as Clause['relation'], right: clause.right || NUMBER })
              }
            >
              <Options choices={Object.entries(RELATIONS)} />
            </select>
            {clause.relation !== 'holds' && (
              <Operand
                label={`Compared with ${n + 1}`}
                value={clause.right}
                choices={operands}
                onChange={(right) => set({ right })}
              />
            )}
            <IconButton
              icon={X}
              label={`Remove comparison ${n + 1}`}
              onClick={() => change({ clauses: clauses.toSpliced(n, 1) })}
            />
          </div>
        );
      })}
      <button
        type="button"
        className="button"
        onClick={() => change({ clauses: [...clauses, NEW_CLAUSE] })}
      >
        <Plus /> Add a comparison
      </button>
    </div>
  );
}

interface OperandProps {
  readonly label: string;
  readonly value: string;
  readonly choices: readonly Choice[];
  readonly onChange: (value: string) => void;
}

function Operand({ label, value, choices, onChange }: OperandProps): ReactElement {
  const isNumber = Number.isFinite(Number(value));
  const typed: Choice[] =
    isNumber || choices.some(([known]) => known === value) ? [] : [[value, value]];
  return (
    <>
      <select
        className="input"
        aria-label={label}
        value={isNumber ? NUMBER : value}
        onChange={({ target }) => onChange(target.value)}
      >
        <Options choices={[...typed, ...choices, [NUMBER, 'a number']]} />
      </select>
      {isNumber && (
        <input
          className="input"
          type="number"
          step="any"
          aria-label={`${label}: the number`}
          value={value}
          onChange={({ target }) => onChange(target.value || NUMBER)}
        />
      )}
    </>
  );
}
