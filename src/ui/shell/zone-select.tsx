import { type ReactElement, useState } from 'react';
import { placeName } from '../../core/bars/session-names.ts';
import { type Choice, Options } from '../kit/select-field.tsx';
import { zoneChoices } from '../kit/zones.ts';
import { edit, useWorkspace } from '../../state/workspace/store.ts';
import { useResults } from '../chart/context.ts';

/** The zone that times are shown in. It changes no value. */
export function ZoneSelect(): ReactElement {
  const timezone = useWorkspace((workspace) => workspace.timezone);
  const own = useResults(({ loaded }) => loaded?.calendar.zone.name ?? 'UTC');
  // Listing four hundred zones can wait until the user comes near.
  const [isNear, setNear] = useState(false);
  const chosen: Choice[] = timezone ? [[timezone, timezone.replaceAll('_', ' ')]] : [];
  const others = isNear ? zoneChoices(timezone ?? own) : chosen;
  return (
    <select
      className="quiet-select"
      aria-label="Time zone"
      value={timezone ?? ''}
      onPointerEnter={() => setNear(true)}
      onFocus={() => setNear(true)}
      onChange={({ target }) =>
        edit((workspace) => (workspace.timezone = target.value || undefined), 'timezone')
      }
    >
      <Options choices={[['', `Exchange (${placeName(own)})`], ...others]} />
    </select>
  );
}
