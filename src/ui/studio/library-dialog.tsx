import { Command } from 'cmdk';
import { Upload } from 'lucide-react';
import type { ReactElement } from 'react';
import { askForFiles } from '../../state/download.ts';
import { Modal } from '../kit/modal.tsx';
import { SearchField } from '../kit/search-list.tsx';
import { isResearch, useLibrary } from '../../state/scripts/library.ts';
import type { StoredScript } from '../../state/scripts/database.ts';
import type { Starter } from '../../state/scripts/names.ts';
import { RESEARCH_EXAMPLES } from '../research/examples.ts';
import { importScripts, open, startFrom } from './open-script.ts';
import { COPIES, EXAMPLES, TEMPLATES } from './starters.ts';

function stateOf(script: StoredScript): string {
  const { id, draft, stopped, versions } = script;
  if (id === undefined) return 'A draft that has not been saved.';
  const count = `${versions.length} ${versions.length === 1 ? 'version' : 'versions'}`;
  return [
    isResearch(script) ? 'Research' : id,
    count,
    draft !== undefined && 'with unsaved changes',
    stopped && 'turned off',
  ]
    .filter(Boolean)
    .join(' · ');
}

/** Every word that is typed must be in the name or the id. */
function matches(_value: string, query: string, keywords: string[] = []): number {
  const text = keywords.join(' ').toLowerCase();
  return Number(
    query
      .toLowerCase()
      .split(' ')
      .every((word) => text.includes(word)),
  );
}

/** The user's scripts, and all that a new one can start from. */
export function LibraryDialog({ onClose }: { readonly onClose: () => void }): ReactElement {
  const scripts = [...useLibrary((library) => library.scripts).values()].toSorted((a, b) =>
    a.name.localeCompare(b.name),
  );
  const chooseScripts = (): void =>
    askForFiles(
      { multiple: true, accept: '.ts,.js,.pine,.txt' },
      (files) => void importScripts(files).then(onClose),
    );

  const item = (
    value: string,
    name: string,
    description: string,
    choose: () => void,
    id: string = '',
  ): ReactElement => (
    <Command.Item
      key={value}
      value={value}
      keywords={[name, id]}
      onSelect={() => {
        choose();
        onClose();
      }}
    >
      <strong>{name}</strong>
      <p className="muted">{description}</p>
    </Command.Item>
  );
  const starter = ({ name, description, text }: Starter, id: string): ReactElement =>
    item(`${id} ${name}`, name, description, () => startFrom(text), id);

  return (
    <Modal title="Scripts" className="script-library" onClose={onClose}>
      <Command label="Search scripts" vimBindings={false} filter={matches}>
        <SearchField placeholder="Search your scripts, templates, examples and built-ins" />
        <Command.List className="picker-list">
          <Command.Empty className="picker-empty muted">
            Nothing matches. Try fewer letters.
          </Command.Empty>
          {scripts.length > 0 && (
            <Command.Group heading="My scripts">
              {scripts.map((script) =>
                item(script.key, script.name, stateOf(script), () => open(script)),
              )}
            </Command.Group>
          )}
          <Command.Group heading="New from a template">
            {TEMPLATES.map((template) => starter(template, 'template'))}
          </Command.Group>
          <Command.Group heading="New from an example">
            {EXAMPLES.map((example) => starter(example, 'example'))}
          </Command.Group>
          <Command.Group heading="New from a research example">
            {RESEARCH_EXAMPLES.map((example) => starter(example, 'research'))}
          </Command.Group>
          <Command.Group heading="New from a built-in">
            {[...COPIES].map(([id, copy]) => starter(copy, id))}
          </Command.Group>
        </Command.List>
      </Command>
      <div className="script-library-footer">
        <button type="button" className="button outlined" onClick={chooseScripts}>
          <Upload /> Import .ts or .pine files
        </button>
      </div>
    </Modal>
  );
}
