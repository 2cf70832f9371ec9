import './picker.css';
import { Command } from 'cmdk';
import { ClipboardPaste, Star } from 'lucide-react';
import { type ReactElement, useDeferredValue, useRef, useState } from 'react';
import { PREVIEW } from '../../client/chart/preview.ts';
import { titleOf } from '../../client/chart/studies.ts';
import type { Descriptor } from '../../core/engine/definition/descriptor.ts';
import { search } from '../../core/engine/definition/search.ts';
import { OVERLAY } from '../../host/protocol.ts';
import { formatReference } from '../../host/source-reference.ts';
import { Modal } from '../kit/modal.tsx';
import { SearchField } from '../kit/search-list.tsx';
import { addIndicator, setSource } from '../../state/workspace/edits.ts';
import { openInStudio, usePanels } from '../../state/panels.ts';
import { noteRecent, toggleFavourite, usePreferences } from '../../state/preferences.ts';
import { editChart } from '../../state/workspace/store.ts';
import { useResults, useStudies } from '../chart/context.ts';
import { About } from './about.tsx';
import { shelvesOf } from './shelves.ts';

const FIRST_ITEMS = 12;
const PINE_STARTER = `//@version=6
// Paste a Pine script of any version here. It takes the place of this one.
indicator("My Pine script", overlay = true)
plot(ta.ema(close, input.int(20, "Length")), "EMA")
`;

function close(): void {
  usePanels.setState({ isPickerOpen: false, pickFor: undefined });
}

function pastePine(): void {
  close();
  openInStudio({ text: PINE_STARTER });
}

function sourceParameterOf({ parameters }: Descriptor): string | undefined {
  return Object.keys(parameters).find((name) => parameters[name].type === 'source');
}

export function Picker(): ReactElement {
  const descriptors = useResults((results) => results.descriptors);
  const { favourites, recents } = usePreferences();
  const field = useRef<HTMLInputElement>(null);
  const [query, setQuery] = useState('');
  const [shelfIndex, setShelfIndex] = useState(0);
  const [pointed, setPointed] = useState('');

  const pickFor = usePanels((panels) => panels.pickFor);
  const base = useStudies().find(
    ({ instance, plots }) => instance.id === pickFor && plots.length > 0,
  );
  const offered = [...descriptors].filter(
    ([id, descriptor]) =>
      id !== PREVIEW &&
      id !== OVERLAY &&
      !descriptor.keywords.includes('pine library') &&
      (!base || sourceParameterOf(descriptor)),
  );
  const shelves = shelvesOf(new Map(offered), favourites, recents);
  const shelf = shelves[shelfIndex];
  const found = search(shelf.indicators, query);
  // Drawing the whole list as the dialog opens would hold up the first keystroke.
  const drawn = useDeferredValue(Infinity, FIRST_ITEMS);
  const current = found.find(({ id }) => id === pointed) ?? found.at(0);

  function add(descriptor: Descriptor): void {
    editChart((draft) => {
      const id = addIndicator(draft, descriptor);
      if (base)
        setSource(
          draft,
          id,
          sourceParameterOf(descriptor)!,
          formatReference({ instance: base.instance.id, output: base.plots[0].name }),
          descriptor.pane === 'price',
        );
    });
    noteRecent(descriptor.id);
    close();
  }

  /** A search looks everywhere, and a shelf shows all that is on it. */
  function show(text: string, index: number): void {
    setQuery(text);
    setShelfIndex(index);
    setPointed('');
    field.current?.focus();
  }

  return (
    <Modal
      title={base ? `Indicators on ${titleOf(base)}` : 'Indicators'}
      className="picker"
      onClose={close}
    >
      <div className="picker-body">
        <Command
          className="picker-command"
          label="Search indicators"
          shouldFilter={false}
          vimBindings={false}
          value={current?.id ?? ''}
          onValueChange={setPointed}
        >
          <SearchField
            ref={field}
            placeholder="Search by name, short name or purpose"
            value={query}
            onValueChange={(text) => show(text, 0)}
          />
          <Command.List key={`${shelfIndex} ${query}`} className="picker-list" label={shelf.name}>
            {found.slice(0, drawn).map((descriptor) => (
              <Command.Item
                key={descriptor.id}
                value={descriptor.id}
                onSelect={() => add(descriptor)}
              >
                <div>
                  <strong>{descriptor.name}</strong>
                  {descriptor.short !== descriptor.name && (
                    <span className="tag">{descriptor.short}</span>
                  )}
                  {/* For the mouse. The keyboard has the button beside the list. */}
                  <Star
                    className="picker-star"
                    data-on={favourites.includes(descriptor.id)}
                    onClick={(event) => {
                      event.stopPropagation();
                      toggleFavourite(descriptor.id);
                    }}
                  />
                </div>
                <p className="muted">{descriptor.description}</p>
              </Command.Item>
            ))}
          </Command.List>
        </Command>
        {found.length === 0 && (
          <p className="picker-empty muted" role="status">
            {query
              ? `Nothing matches “${query}”. Try fewer letters, or write it in the Studio, where Pine can be pasted too.`
              : shelf.advice}
          </p>
        )}
        <nav className="picker-shelves" aria-label="Categories">
          {shelves.map(({ name, indicators }, index) => (
            <button
              key={name}
              type="button"
              className="button"
              aria-pressed={index === shelfIndex}
              onClick={() => show('', index)}
            >
              {name} <span className="muted">{indicators.length}</span>
            </button>
          ))}
          <button type="button" className="button outlined picker-pine" onClick={pastePine}>
            <ClipboardPaste /> Paste Pine
          </button>
        </nav>
        <section className="picker-about" aria-label="About this indicator">
          {current && (
            <About
              descriptor={current}
              isFavourite={favourites.includes(current.id)}
              onAdd={() => add(current)}
            />
          )}
        </section>
      </div>
    </Modal>
  );
}
