import { type ReactElement, useState } from 'react';
import { libraryNameOf, pineId } from '../../languages/pine/recognise.ts';
import { newScriptKey, saveVersion, scriptWithId } from '../../state/scripts/library.ts';
import { Modal } from '../kit/modal.tsx';

interface Props {
  /** `user/name/version`. */
  readonly path: string;
  readonly onClose: () => void;
}

/** Takes the source of a library that a script imports, and saves it among the user's scripts. */
export function PasteLibraryDialog({ path, onClose }: Props): ReactElement {
  const [text, setText] = useState('');
  const [, name] = path.split('/');
  const rival = scriptWithId(pineId(name));
  const problem = rival
    ? `“${rival.name}” already has the id ${rival.id}. Rename that script first.`
    : text.trim() !== '' && libraryNameOf(text) !== name
      ? `This is not the library: it must call library("${name}").`
      : undefined;
  return (
    <Modal title={`Paste ${path}`} onClose={onClose}>
      <form
        className="dialog-body"
        onSubmit={(event) => {
          event.preventDefault();
          void saveVersion(newScriptKey(), pineId(name), name, text);
          onClose();
        }}
      >
        <p className="muted">
          Copy its source from its page on TradingView. Every script can then import it.
        </p>
        <textarea
          className="input pasted-library"
          aria-label="Its source"
          aria-invalid={problem !== undefined}
          rows={12}
          spellCheck={false}
          value={text}
          onChange={({ target }) => setText(target.value)}
        />
        {problem && (
          <p className="problem" role="alert">
            {problem}
          </p>
        )}
        <button
          type="submit"
          className="button primary"
          disabled={text.trim() === '' || problem !== undefined}
        >
          Save the library
        </button>
      </form>
    </Modal>
  );
}
