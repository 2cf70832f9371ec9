import { FileSpreadsheet, Pencil, SlidersHorizontal, Trash2 } from 'lucide-react';
import { Popover } from 'radix-ui';
import { type ReactElement, useEffect, useState } from 'react';
import {
  deleteImported,
  refreshImported,
  renameImported,
  useImported,
} from '../../client/sources/imported.ts';
import { reviewStored } from '../../client/sources/open-file.ts';
import { type DataSource } from '../../data/data-source.ts';
import type { StoredFile } from '../../data/files/stored-files.ts';
import { attempt } from '../../state/attempt.ts';
import { IconButton } from '../kit/icon-button.tsx';
import { NameInput } from '../kit/name-input.tsx';
import { showData } from '../../state/workspace/store.ts';

/** A longer list gets a filter, and shows this many at a time. */
const SHORT_LIST = 8;
const MAX_SHOWN = 50;

/** The user's imported data, to open, rename, read again or delete. */
export function ImportedList({ shown }: { readonly shown: DataSource }): ReactElement | undefined {
  const { files } = useImported();
  const [query, setQuery] = useState('');
  useEffect(() => void refreshImported(), []);
  if (files.length === 0) return undefined;
  const matches = files.filter(({ name }) => name.toLowerCase().includes(query.toLowerCase()));
  return (
    <>
      <p className="eyebrow">Stored in this browser</p>
      {(files.length > SHORT_LIST || query) && (
        <input
          className="input"
          type="search"
          aria-label="Filter the stored data"
          placeholder={`Filter ${files.length} symbols`}
          value={query}
          onChange={({ target }) => setQuery(target.value)}
        />
      )}
      {matches.slice(0, MAX_SHOWN).map((file) => (
        <Entry key={file.id} file={file} isShown={shown.kind === 'file' && shown.id === file.id} />
      ))}
      {matches.length > MAX_SHOWN && (
        <p className="eyebrow">and {matches.length - MAX_SHOWN} more</p>
      )}
    </>
  );
}

function Entry({
  file,
  isShown,
}: {
  readonly file: StoredFile;
  readonly isShown: boolean;
}): ReactElement {
  const { id, name, count } = file;
  const [mode, setMode] = useState<'renaming' | 'deleting'>();

  function remove(): void {
    attempt(`${name} could not be deleted`, () => deleteImported(id));
  }

  if (mode === 'renaming') {
    return (
      <NameInput
        label={`New name for ${name}`}
        name={name}
        onRename={(typed) =>
          attempt(`${name} could not be renamed`, () => renameImported(id, typed))
        }
        onDone={() => setMode(undefined)}
      />
    );
  }
  if (mode === 'deleting') {
    return (
      <div className="list-entry confirming">
        <span>Delete {name}?</span>
        <button type="button" className="button problem" onClick={remove}>
          Delete
        </button>
        <button
          type="button"
          className="button"
          ref={(keep) => keep?.focus()}
          onClick={() => setMode(undefined)}
        >
          Keep
        </button>
      </div>
    );
  }
  return (
    <div className="list-entry">
      <Popover.Close
        className="button"
        aria-current={isShown}
        onClick={() => showData({ kind: 'file', id, name })}
      >
        <FileSpreadsheet /> <span>{name}</span> <small>{count.toLocaleString('en-US')} bars</small>
      </Popover.Close>
      <IconButton icon={Pencil} label={`Rename ${name}`} onClick={() => setMode('renaming')} />
      <Popover.Close asChild>
        <IconButton
          icon={SlidersHorizontal}
          label={`Change how ${name} is read`}
          onClick={() => attempt(`${name} cannot be read again`, () => reviewStored(file))}
        />
      </Popover.Close>
      <IconButton
        icon={Trash2}
        label={`Delete the stored copy of ${name}`}
        onClick={() => setMode('deleting')}
      />
    </div>
  );
}
