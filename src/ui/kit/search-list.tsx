import { Command } from 'cmdk';
import { Search } from 'lucide-react';
import type { ComponentProps, ReactElement, ReactNode, Ref } from 'react';

/** The field at the top of a `Command`. */
export function SearchField(props: ComponentProps<typeof Command.Input>): ReactElement {
  return (
    <div className="search-field">
      <Search className="muted" />
      <Command.Input {...props} />
    </div>
  );
}

interface Props {
  /** What it lists, such as "Markets". */
  readonly subject: string;
  readonly placeholder: string;
  readonly query: string;
  readonly onQuery: (query: string) => void;
  readonly field?: Ref<HTMLInputElement>;
  /** What to say when there is no choice. */
  readonly advice: string;
  /** A `Command.Item` for each match. */
  readonly children: readonly ReactNode[];
}

/** A search field over its matches, which the arrow keys and Enter choose from. */
export function SearchList({
  subject,
  placeholder,
  query,
  onQuery,
  field,
  advice,
  children,
}: Props): ReactElement {
  return (
    <>
      <Command label={`Search ${subject.toLowerCase()}`} shouldFilter={false} vimBindings={false}>
        <SearchField ref={field} placeholder={placeholder} value={query} onValueChange={onQuery} />
        <Command.List className="choice-list" label={subject}>
          {children}
        </Command.List>
      </Command>
      {children.length === 0 && (
        <p className="dialog-body muted" role="status">
          Nothing matches “{query}”. {advice}
        </p>
      )}
    </>
  );
}
