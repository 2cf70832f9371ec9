import type { ReactElement } from 'react';
import { Field } from './field.tsx';

export type Choice<Value extends string = string> = readonly [value: Value, label: string];

interface Props<Value extends string> {
  readonly label: string;
  readonly hint?: string;
  readonly value: Value;
  readonly choices: readonly Choice<Value>[];
  readonly onChange: (value: Value) => void;
}

export function Options({ choices }: { readonly choices: readonly Choice[] }): ReactElement[] {
  return choices.map(([value, label]) => (
    <option key={value} value={value}>
      {label}
    </option>
  ));
}

export function SelectField<Value extends string>({
  label,
  hint,
  value,
  choices,
  onChange,
}: Props<Value>): ReactElement {
  return (
    <Field label={label} hint={hint}>
      {(control) => (
        <select
          {...control}
          className="input"
          value={value}
          onChange={({ target }) => onChange(target.value as Value)}
        >
          <Options choices={choices} />
        </select>
      )}
    </Field>
  );
}
