import { type KeyboardEvent, type ReactElement, useEffect, useId, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import type { Callable } from '../../languages/pipeline/calls.ts';
import {
  type Completion,
  completionsAt,
  signatureAt,
} from '../../languages/pipeline/completion.ts';
import type { PipelineError } from '../../languages/pipeline/pipeline-error.ts';

const HINT = 'Enter adds it to the chart. Shift+Enter starts a new line, and Tab completes a name.';

interface Props {
  readonly text: string;
  readonly error: PipelineError | undefined;
  readonly indicators: Callable;
  readonly onChange: (text: string) => void;
  readonly onEnter: () => void;
  readonly onEscape: () => void;
}

/** A text field for pipelines, with completion, and a mark under the place of an error. */
export function FormulaInput({
  text,
  error,
  indicators,
  onChange,
  onEnter,
  onEscape,
}: Props): ReactElement {
  const id = useId();
  const field = useRef<HTMLTextAreaElement>(null);
  const [caret, setCaret] = useState(text.length);
  /** The highlighted completion. There are none until something has been typed. */
  const [choice, setChoice] = useState<number>();
  useEffect(() => {
    field.current!.focus();
    field.current!.selectionStart = field.current!.value.length;
  }, []);

  const before = text.slice(0, caret);
  const { typed, completions } = completionsAt(before, indicators);
  const offered = choice === undefined ? [] : completions;
  // A name that is still being typed is not a mistake yet.
  const shownError = offered.length > 0 ? undefined : error;
  const at = shownError?.at ?? text.length;
  const marked = /^(\w+|.)?/.exec(text.slice(at))![0];

  function complete({ insert, back }: Completion): void {
    const start = before.slice(0, caret - typed) + insert;
    flushSync(() => onChange(start + text.slice(caret)));
    field.current!.setSelectionRange(start.length - back, start.length - back);
    setCaret(start.length - back);
    setChoice(undefined);
  }

  function actionFor({ key, shiftKey }: KeyboardEvent): (() => void) | undefined {
    const step = (by: number) => (): void =>
      setChoice((choice! + by + offered.length) % offered.length);
    const accept = (): void => complete(offered.at(choice!) ?? offered[0]);
    const whileOffering = {
      ArrowDown: step(1),
      ArrowUp: step(-1),
      Tab: accept,
      Escape: (): void => setChoice(undefined),
    };
    // Enter completes only what would not work as it stands.
    const actions: Partial<Record<string, () => void>> = {
      Enter: offered.length > 0 && error ? accept : onEnter,
      Escape: onEscape,
      ...(offered.length > 0 && whileOffering),
    };
    return shiftKey ? undefined : actions[key];
  }

  return (
    <div className="formula-input">
      <div className="formula-text">
        <pre aria-hidden>
          {text.slice(0, at)}
          {shownError && <mark>{marked || ' '}</mark>}
          {`${text.slice(at + marked.length)}\n`}
        </pre>
        <textarea
          ref={field}
          aria-label="Formula"
          aria-autocomplete="list"
          aria-controls={offered.length > 0 ? id : undefined}
          aria-activedescendant={offered.length > 0 ? `${id}-${choice}` : undefined}
          aria-invalid={!!shownError}
          aria-describedby={`${id}-note`}
          placeholder="close -> rsi(14) -> sma(5)"
          autoCapitalize="off"
          spellCheck={false}
          rows={1}
          value={text}
          onChange={({ target }) => {
            onChange(target.value);
            setCaret(target.selectionStart);
            setChoice(0);
          }}
          onSelect={({ currentTarget }) => setCaret(currentTarget.selectionStart)}
          onBlur={() => setChoice(undefined)}
          onKeyDown={(event) => {
            const action = actionFor(event);
            if (action) event.preventDefault();
            action?.();
          }}
        />
      </div>
      <p id={`${id}-note`} className={shownError ? 'problem' : 'muted'} role="status">
        {shownError?.sentence(text) ?? signatureAt(before, indicators) ?? HINT}
      </p>
      {offered.length > 0 && (
        <div
          id={id}
          className="floating formula-completions"
          role="listbox"
          aria-label="Completions"
        >
          {offered.map((completion, index) => (
            <div
              key={completion.insert}
              id={`${id}-${index}`}
              role="option"
              tabIndex={-1}
              aria-selected={index === choice}
              onMouseDown={(event) => {
                // The field keeps the focus.
                event.preventDefault();
                complete(completion);
              }}
            >
              <code>{completion.label}</code> <span className="muted">{completion.detail}</span>
            </div>
          ))}
        </div>
      )}
    </div>
  );
}
