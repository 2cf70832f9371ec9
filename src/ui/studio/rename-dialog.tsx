import { type ReactElement, useState } from 'react';
import { Field } from '../kit/field.tsx';
import { Modal } from '../kit/modal.tsx';
import { isResearch, scriptWithId, textOf } from '../../state/scripts/library.ts';
import type { StoredScript } from '../../state/scripts/database.ts';
import { type } from './open-script.ts';
import { idFor, nameIn, renamed } from '../../state/scripts/names.ts';

interface Props {
  readonly script: StoredScript;
  readonly onSave: () => void;
  readonly onClose: () => void;
}

function problemWith(name: string, script: StoredScript): string | undefined {
  if (nameIn(textOf(script)) === undefined)
    return 'This script does not write its name out. Change it in the code.';
  const rival = scriptWithId(idFor(textOf(script), name));
  return rival && rival.key !== script.key
    ? `“${rival.name}” already has the id ${rival.id}.`
    : undefined;
}

/** A script's name is in its text. A saved one is saved again, so that its indicators follow. */
export function RenameDialog({ script, onSave, onClose }: Props): ReactElement {
  const [name, setName] = useState(script.name);
  const problem = problemWith(name, script);
  return (
    <Modal title="Rename the script" onClose={onClose}>
      <form
        className="dialog-body"
        onSubmit={(event) => {
          event.preventDefault();
          type(renamed(textOf(script), name.trim()));
          if (script.id !== undefined) onSave();
          onClose();
        }}
      >
        <Field
          label="Name"
          hint={isResearch(script) ? undefined : `Its id will be ${idFor(textOf(script), name)}.`}
          problem={problem}
        >
          {(control) => (
            <input
              {...control}
              className="input"
              maxLength={100}
              value={name}
              onChange={({ target }) => setName(target.value)}
            />
          )}
        </Field>
        <button
          type="submit"
          className="button primary"
          disabled={name.trim() === '' || problem !== undefined}
        >
          Rename
        </button>
      </form>
    </Modal>
  );
}
