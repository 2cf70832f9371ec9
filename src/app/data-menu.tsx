import {
  ChartCandlestick,
  ChevronDown,
  Dices,
  FileSpreadsheet,
  FolderOpen,
  Trash2,
} from 'lucide-react';
import { Popover } from 'radix-ui';
import { type ReactElement, useEffect, useRef, useState } from 'react';
import { openFile } from '../bridge/open-file.ts';
import { type DataSource, nameOf, SAMPLE } from '../data/data-source.ts';
import { deleteFile, listFiles, type StoredFile } from '../data/stored-files.ts';
import { messageOf } from '../errors.ts';
import { IconButton } from '../ui/icon-button.tsx';
import { notify } from '../ui/notices.ts';
import { edit, useWorkspace } from '../workspace/store.ts';
import { SyntheticDialog } from './synthetic-dialog.tsx';

function choose(source: DataSource): void {
  edit((workspace) => (workspace.data = source));
}

/** Chooses what is on the chart: the sample, a file, or generated bars. */
export function DataMenu(): ReactElement {
  const source = useWorkspace((workspace) => workspace.data);
  const fileInput = useRef<HTMLInputElement>(null);
  const [isGenerating, setGenerating] = useState(false);
  return (
    <>
      <Popover.Root>
        <Popover.Trigger
          className="button outlined data-button"
          aria-label={`Data: ${nameOf(source)}`}
        >
          <span>{nameOf(source)}</span> <ChevronDown className="muted" />
        </Popover.Trigger>
        <Popover.Portal>
          <Popover.Content
            className="floating data-menu"
            aria-label="Data"
            align="start"
            sideOffset={6}
            collisionPadding={8}
          >
            <Popover.Close className="button" onClick={() => choose(SAMPLE)}>
              <ChartCandlestick /> <span>S&P 500</span> <small>daily, 2000 to 2020</small>
            </Popover.Close>
            <Popover.Close className="button" onClick={() => setGenerating(true)}>
              <Dices /> <span>Synthetic bars…</span> <small>up to 5,000,000</small>
            </Popover.Close>
            <Popover.Close className="button" onClick={() => fileInput.current?.click()}>
              <FolderOpen /> <span>Open a CSV file…</span> <small>or drop it here</small>
            </Popover.Close>
            <StoredFiles shown={source} />
          </Popover.Content>
        </Popover.Portal>
      </Popover.Root>
      <button
        type="button"
        className="button open-button"
        onClick={() => fileInput.current?.click()}
      >
        <FolderOpen /> Open CSV
      </button>
      <input
        ref={fileInput}
        type="file"
        accept=".csv,.tsv,.txt"
        hidden
        onChange={({ target }) => {
          const file = target.files?.[0];
          if (file) void openFile(file);
          // So that choosing the same file again counts as a change.
          target.value = '';
        }}
      />
      {isGenerating && (
        <SyntheticDialog shown={source} onChoose={choose} onClose={() => setGenerating(false)} />
      )}
    </>
  );
}

function StoredFiles({ shown }: { readonly shown: DataSource }): ReactElement | undefined {
  const [files, setFiles] = useState<readonly StoredFile[]>([]);
  // Where the browser allows no storage there is nothing to list, and opening a file says so.
  useEffect(() => void listFiles().then(setFiles, () => setFiles([])), []);

  async function forget({ id, name }: StoredFile): Promise<void> {
    try {
      await deleteFile(id);
      setFiles(await listFiles());
    } catch (error) {
      notify({ tone: 'error', title: `${name} could not be deleted`, lines: [messageOf(error)] });
    }
  }

  if (files.length === 0) return undefined;
  return (
    <>
      <p className="eyebrow">Stored in this browser</p>
      {files.map((file) => {
        const { id, name, count } = file;
        const isShown = shown.kind === 'file' && shown.id === id;
        return (
          <div key={id} className="stored-file">
            <Popover.Close className="button" onClick={() => choose({ kind: 'file', id, name })}>
              <FileSpreadsheet /> <span>{name}</span>{' '}
              <small>{count.toLocaleString('en-US')} bars</small>
            </Popover.Close>
            <IconButton
              icon={Trash2}
              label={isShown ? `${name} is on the chart` : `Delete the stored copy of ${name}`}
              disabled={isShown}
              onClick={() => void forget(file)}
            />
          </div>
        );
      })}
    </>
  );
}
