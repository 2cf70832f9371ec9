import { type ReactElement, useEffect, useRef } from 'react';

interface Props {
  readonly label: string;
  readonly name: string;
  /** Called only with a name that is new and not empty. */
  readonly onRename: (name: string) => void;
  readonly onDone: () => void;
}

/** Stands in for a name while it is changed. Enter or leaving it keeps the change; Escape does not. */
export function NameInput({ label, name, onRename, onDone }: Props): ReactElement {
  const field = useRef<HTMLInputElement>(null);
  useEffect(() => {
    field.current?.focus();
    field.current?.select();
  }, []);
  return (
    <input
      ref={field}
      className="input"
      aria-label={label}
      defaultValue={name}
      maxLength={80}
      onKeyDown={({ key, currentTarget }) => {
        if (key === 'Escape') currentTarget.value = name;
        if (key === 'Enter' || key === 'Escape') currentTarget.blur();
      }}
      onBlur={({ target }) => {
        const typed = target.value.trim();
        if (typed !== '' && typed !== name) onRename(typed);
        onDone();
      }}
    />
  );
}
