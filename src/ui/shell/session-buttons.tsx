import type { ReactElement } from 'react';
import { describeSession } from '../../core/bars/session-names.ts';
import { openDialog } from '../../state/panels.ts';
import { showData } from '../../state/workspace/store.ts';
import { useDocument, useResults } from '../chart/context.ts';

/** The hours of the data on the chart, and a switch for its extended ones. */
export function SessionButtons(): ReactElement | undefined {
  const source = useDocument(({ data }) => data);
  const calendar = useResults(({ loaded }) => loaded?.extended?.regular ?? loaded?.calendar);
  const isShown = useResults(({ loaded }) => loaded?.extended?.isShown);
  if (!calendar || (source.kind !== 'file' && !calendar.session)) return undefined;
  const { title, whole } = describeSession({
    session: calendar.session?.text,
    timezone: calendar.zone.name,
  });
  if (source.kind !== 'file')
    return (
      <span className="muted session-name" title={whole}>
        {title}
      </span>
    );
  return (
    <>
      <button
        type="button"
        className="button session-name"
        aria-label={`Session: ${whole}`}
        title={whole}
        onClick={() => openDialog('session')}
      >
        {title}
      </button>
      {isShown !== undefined && (
        <button
          type="button"
          className="button"
          aria-label="Extended hours"
          aria-pressed={isShown}
          title="Show or hide the extended hours"
          onClick={() => showData({ ...source, extended: !isShown })}
        >
          ext
        </button>
      )}
    </>
  );
}
