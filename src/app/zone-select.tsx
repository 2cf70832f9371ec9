import { type ReactElement, useState } from 'react';
import { Options } from '../ui/select-field.tsx';
import { zoneChoices } from '../ui/zones.ts';
import { edit, useWorkspace } from '../workspace/store.ts';

/** The zone that times are shown in, and whose days, weeks and months longer bars follow. */
export function ZoneSelect(): ReactElement {
  const timezone = useWorkspace((workspace) => workspace.timezone ?? 'UTC');
  // Listing four hundred zones can wait until the user comes near.
  const [isNear, setNear] = useState(false);
  return (
    <select
      className="quiet-select"
      aria-label="Time zone"
      value={timezone}
      onPointerEnter={() => setNear(true)}
      onFocus={() => setNear(true)}
      onChange={({ target }) =>
        edit((workspace) => (workspace.timezone = target.value), 'timezone')
      }
    >
      <Options
        choices={isNear ? zoneChoices(timezone) : [[timezone, timezone.replaceAll('_', ' ')]]}
      />
    </select>
  );
}
