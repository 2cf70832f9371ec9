import { type ReactElement, useState } from 'react';
import type { PlainInput } from '../../core/engine/definition/input.ts';
import { allows, ruleOf } from '../../core/engine/definition/parameters.ts';
import { Field } from './field.tsx';

interface Props<Value> {
  readonly label: string;
  readonly input: PlainInput;
  readonly value: Value;
  readonly action?: ReactElement;
  /** Called as the user types, with allowed values only. */
  readonly onChange: (value: Value) => void;
}

/** A number or a word that is typed in, and named as wrong for as long as its input does not allow it. */
export function TypedField<Value extends number | string>({
  label,
  input,
  value,
  action,
  onChange,
}: Props<Value>): ReactElement {
  // What was typed stays, right or wrong, until the value changes by other means such as undo.
  const [typed, setTyped] = useState<{ text: string; over: Value }>();
  const text = typed && Object.is(typed.over, value) ? typed.text : String(value);
  const isNumber = input.type === 'int' || input.type === 'float' || input.type === 'price';
  const read = (candidate: string): Value =>
    (isNumber ? Number(candidate) : candidate.trim()) as Value;
  const isAllowed = (candidate: string): boolean =>
    candidate !== '' && allows(input, read(candidate));
  const numeric = isNumber && {
    type: 'number',
    min: input.min,
    max: input.max,
    step: input.step ?? (input.type === 'int' ? 1 : 'any'),
  };
  return (
    <Field
      label={label}
      hint={input.description}
      tooltip={input.tooltip}
      action={action}
      problem={isAllowed(text) ? undefined : `${label} must be ${ruleOf(input)}.`}
    >
      {(control) => (
        <input
          {...control}
          {...numeric}
          className="input"
          required
          value={text}
          onChange={({ target }) => {
            setTyped({
              text: target.value,
              over: isAllowed(target.value) ? read(target.value) : value,
            });
            if (isAllowed(target.value)) onChange(read(target.value));
          }}
        />
      )}
    </Field>
  );
}
