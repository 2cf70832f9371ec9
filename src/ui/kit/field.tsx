import { Info } from 'lucide-react';
import { Tooltip } from 'radix-ui';
import { type ReactElement, useId, useState } from 'react';

/** What ties a control to its label and its message. */
export interface ControlProps {
  readonly id: string;
  readonly 'aria-describedby': string | undefined;
  readonly 'aria-invalid': boolean;
}

interface Props {
  readonly label: string;
  readonly hint?: string;
  readonly tooltip?: string;
  readonly problem?: string;
  /** A button that goes beside the control. */
  readonly action?: ReactElement;
  readonly children: (control: ControlProps) => ReactElement;
}

/** One row of a form: a label, a control, and under them a hint or what is wrong. */
export function Field({ label, hint, tooltip, problem, action, children }: Props): ReactElement {
  const id = useId();
  const note = problem ?? hint;
  const title = <label htmlFor={id}>{label}</label>;
  const control = children({
    id,
    'aria-describedby': note && `${id}-note`,
    'aria-invalid': problem !== undefined,
  });
  return (
    <div className="field">
      {tooltip ? (
        <span className="field-part">
          {title}
          <Explanation label={label} text={tooltip} />
        </span>
      ) : (
        title
      )}
      {action ? (
        <span className="field-part">
          {control}
          {action}
        </span>
      ) : (
        control
      )}
      {note && (
        <p id={`${id}-note`} className={problem ? 'problem' : 'muted'} role={problem && 'alert'}>
          {note}
        </p>
      )}
    </div>
  );
}

/** A mark that shows some text when it is pointed at, focused or tapped. */
function Explanation({
  label,
  text,
}: {
  readonly label: string;
  readonly text: string;
}): ReactElement {
  const [isOpen, setOpen] = useState(false);
  return (
    <Tooltip.Provider delayDuration={150}>
      <Tooltip.Root open={isOpen} onOpenChange={setOpen}>
        <Tooltip.Trigger
          className="button icon field-mark"
          aria-label={`About ${label}`}
          onClick={(event) => (event.preventDefault(), setOpen(true))}
        >
          <Info />
        </Tooltip.Trigger>
        <Tooltip.Portal>
          <Tooltip.Content className="floating field-tooltip" sideOffset={4} collisionPadding={8}>
            {text}
          </Tooltip.Content>
        </Tooltip.Portal>
      </Tooltip.Root>
    </Tooltip.Provider>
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
