import './importer.css';
import { type ReactElement, useEffect, useState } from 'react';
import { calendarOf } from '../bars/calendar.ts';
import type { Facts } from '../bars/dataset.ts';
import { describeSession } from '../bars/session-names.ts';
import { changeFacts, recogniseStored } from '../bridge/data-client.ts';
import { refreshImported } from '../bridge/imported.ts';
import { reviewStored } from '../bridge/open-file.ts';
import type { StoredFile } from '../data/stored-files.ts';
import { input } from '../engine/definition/input.ts';
import { messageOf } from '../errors.ts';
import { attempt } from '../ui/attempt.ts';
import { Modal } from '../ui/modal.tsx';
import { SelectField } from '../ui/select-field.tsx';
import { SessionFields } from '../ui/session-fields.tsx';
import { TypedField } from '../ui/typed-field.tsx';
import { useLoaded } from '../ui/use-loaded.ts';
import { zoneChoices } from '../ui/zones.ts';
import { closeDialog } from '../workspace/panels.ts';
import { useWorkspace } from '../workspace/store.ts';

const TICK = input.float(0.01, { min: 1e-18, description: 'The step between prices.' });

async function fileOf(id: string): Promise<StoredFile | undefined> {
  return (await refreshImported()).find((file) => file.id === id);
}

/** The hours, zone and price step of the stored data that is on the chart. */
export default function SessionDialog(): ReactElement | undefined {
  const id = useWorkspace(({ data }) => (data.kind === 'file' ? data.id : ''));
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
