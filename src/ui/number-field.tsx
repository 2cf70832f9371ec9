import { type ReactElement, useState } from 'react';
import type { NumberInput } from '../engine/definition/input.ts';
import { allows, ruleOf } from '../engine/definition/parameters.ts';
import { Field } from './field.tsx';

interface Props {
  readonly label: string;
  readonly input: NumberInput;
  readonly value: number;
  /** Called as the user types, with allowed values only. */
  readonly onChange: (value: number) => void;
}

export function NumberField({ label, input, value, onChange }: Props): ReactElement {
  // What was typed stays, right or wrong, until the value changes by other means such as undo.
  const [typed, setTyped] = useState<{ text: string; over: number }>();
  const text = typed?.over === value ? typed.text : String(value);
  const isAllowed = (candidate: string): boolean =>
    candidate !== '' && allows(input, Number(candidate));
  return (
    <Field
      label={label}
      hint={input.description}
      problem={isAllowed(text) ? undefined : `${label} must be ${ruleOf(input)}.`}
    >
      {(control) => (
        <input
          {...control}
          className="input"
          type="number"
          required
          min={input.min}
          max={input.max}
          step={input.step ?? (input.type === 'int' ? 1 : 'any')}
          value={text}
          onChange={({ target }) => {
            setTyped({
              text: target.value,
              over: isAllowed(target.value) ? Number(target.value) : value,
            });
            if (isAllowed(target.value)) onChange(Number(target.value));
          }}
        />
      )}
    </Field>
  );
}
