import './importer.css';
import { type ReactElement, useEffect, useState } from 'react';
import { calendarOf } from '../../core/bars/calendar.ts';
import type { Facts } from '../../core/bars/dataset.ts';
import { describeSession } from '../../core/bars/session-names.ts';
import { changeFacts, recogniseStored } from '../../client/sources/data-client.ts';
import { refreshImported } from '../../client/sources/imported.ts';
import { reviewStored } from '../../client/sources/open-file.ts';
import type { StoredFile } from '../../data/files/stored-files.ts';
import { input } from '../../core/engine/definition/input.ts';
import { messageOf } from '../../core/errors.ts';
import { attempt } from '../../state/attempt.ts';
import { Modal } from '../kit/modal.tsx';
import { SelectField } from '../kit/select-field.tsx';
import { SessionFields } from '../kit/session-fields.tsx';
import { TypedField } from '../kit/typed-field.tsx';
import { useLoaded } from '../kit/use-loaded.ts';
import { zoneChoices } from '../kit/zones.ts';
import { closeDialog } from '../../state/panels.ts';
import { useDocument } from '../chart/context.ts';

const TICK = input.float(0.01, { min: 1e-18, description: 'The step between prices.' });

async function fileOf(id: string): Promise<StoredFile | undefined> {
  return (await refreshImported()).find((file) => file.id === id);
}

/** The hours, zone and price step of the stored data that is on the chart. */
export default function SessionDialog(): ReactElement | undefined {
  const id = useDocument(({ data }) => (data.kind === 'file' ? data.id : ''));
  const file = useLoaded(fileOf, id);
  return (
    file && (
      <Modal title={`Trading hours of ${file.name}`} className="session" onClose={closeDialog}>
        <Form key={file.id} file={file} />
      </Modal>
    )
  );
}

function Form({ file }: { readonly file: StoredFile }): ReactElement {
  const [facts, setFacts] = useState<Facts>(file.facts ?? {});
  const [found, setFound] = useState<Facts>();
  const [problem, setProblem] = useState<string>();
  useEffect(() => void recogniseStored(file.id).then(setFound, () => {}), [file.id]);
  const { zone, session } = calendarOf(facts);

  function change(changes: Facts): void {
    const changed = { ...facts, timezone: zone.name, ...changes };
    setFacts(changed);
    changeFacts(file.id, changed).then(
      () => setProblem(undefined),
      (error: unknown) => setProblem(messageOf(error)),
    );
  }

  return (
    <div className="dialog-body">
      <SessionFields
        session={facts.session}
        unset="All hours"
        onChange={(text) => change({ session: text })}
      />
      {!session?.timezone && (
        <SelectField
          label="Market's zone"
          value={zone.name}
          choices={zoneChoices(zone.name)}
          onChange={(timezone) => change({ timezone })}
        />
      )}
      <TypedField
        label="Tick"
        input={TICK}
        value={facts.tick ?? TICK.default}
        onChange={(tick) => change({ tick })}
      />
      {problem && (
        <p className="problem" role="alert">
          {problem}
        </p>
      )}
      <div className="button-row">
        {found && found.session !== facts.session && (
          <button type="button" className="button outlined" onClick={() => change(found)}>
            Use {describeSession(found).title}
          </button>
        )}
        <button
          type="button"
          className="button outlined end"
          onClick={() => {
            closeDialog();
            attempt(`${file.name} cannot be read again`, () => reviewStored(file));
          }}
        >
          Change how its times are read…
        </button>
      </div>
    </div>
  );
}
