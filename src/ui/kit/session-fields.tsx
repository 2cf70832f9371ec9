import { type ReactElement, useState } from 'react';
import { describeSession } from '../../core/bars/session-names.ts';
import {
  isSessionName,
  NAMED_SESSIONS,
  parseSession,
  SESSION_NAMES,
} from '../../core/bars/session.ts';
import { messageOf } from '../../core/errors.ts';
import { Field } from './field.tsx';
import { type Choice, SelectField } from './select-field.tsx';

const OTHER = 'other';
const NAMED = SESSION_NAMES.map((session): Choice => [session, describeSession({ session }).whole]);

interface Props {
  readonly session: string | undefined;
  /** What it means to give none. */
  readonly unset: string;
  /** Called with sound sessions only. */
  readonly onChange: (session: string | undefined) => void;
}

/** A session by its name, or its hours typed in. */
export function SessionFields({ session, unset, onChange }: Props): ReactElement {
  const isNamed = session === undefined || isSessionName(session);
  // What was typed stays, right or wrong, until the session changes by other means.
  const [typed, setTyped] = useState<{ text: string; over: string | undefined }>();
  const text = typed && typed.over === session ? typed.text : (session ?? '');

  function choose(choice: string): void {
    if (choice !== OTHER) return onChange(choice || undefined);
    onChange(session && isSessionName(session) ? NAMED_SESSIONS[session].hours : '0930-1600:23456');
  }

  function type(field: HTMLInputElement): void {
    const problem = problemOf(field.value);
    field.setCustomValidity(problem ?? '');
    setTyped({ text: field.value, over: problem ? session : field.value.trim() });
    if (!problem) onChange(field.value.trim());
  }

  return (
    <>
      <SelectField
        label="Session"
        value={isNamed ? (session ?? '') : OTHER}
        choices={[['', unset], ...NAMED, [OTHER, 'Other hours…']]}
        onChange={choose}
      />
      {!isNamed && (
        <Field
          label="Hours"
          hint="Such as 0900-1130,1230-1530:23456. The digits are days, and Sunday is 1."
          problem={problemOf(text)}
        >
          {(control) => (
            <input
              {...control}
              className="input"
              spellCheck={false}
              value={text}
              onChange={({ target }) => type(target)}
            />
          )}
        </Field>
      )}
    </>
  );
}

function problemOf(text: string): string | undefined {
  try {
    parseSession(text);
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}
