import { type ReactElement, useId } from 'react';

/** What ties a control to its label and its message. */
export interface ControlProps {
  readonly id: string;
  readonly 'aria-describedby': string | undefined;
  readonly 'aria-invalid': boolean;
}

interface Props {
  readonly label: string;
  readonly hint?: string;
  readonly problem?: string;
  readonly children: (control: ControlProps) => ReactElement;
}

/** One row of a form: a label, a control, and under them a hint or what is wrong. */
export function Field({ label, hint, problem, children }: Props): ReactElement {
  const id = useId();
  const note = problem ?? hint;
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {children({
        id,
        'aria-describedby': note && `${id}-note`,
        'aria-invalid': problem !== undefined,
      })}
      {note && (
        <p id={`${id}-note`} className={problem ? 'problem' : 'muted'} role={problem && 'alert'}>
          {note}
        </p>
      )}
    </div>
  );
}

export function CheckField({
  checked,
  onChange,
  ...field
}: Omit<Props, 'children'> & {
  readonly checked: boolean;
  readonly onChange: (checked: boolean) => void;
}): ReactElement {
  return (
    <Field {...field}>
      {(control) => (
        <input
          {...control}
          type="checkbox"
          checked={checked}
          onChange={({ target }) => onChange(target.checked)}
        />
      )}
    </Field>
  );
}
