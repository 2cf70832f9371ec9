import { BellPlus, Trash2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { MINUTE } from '../../core/bars/interval.ts';
import { describeAlert } from '../../client/alerts/check.ts';
import { formatTime } from '../../client/format.ts';
import { IconButton } from '../kit/icon-button.tsx';
import { SidePanel } from '../kit/side-panel.tsx';
import { useAlertLog } from '../../state/alert-log.ts';
import { closeSide, openDialog } from '../../state/panels.ts';
import { watcherOf } from '../../state/workspace/grid.ts';
import { edit, useWorkspace } from '../../state/workspace/store.ts';
import { useCharts, useClock, useStudies } from '../chart/context.ts';

export default function AlertsPanel(): ReactElement {
  const saved = useWorkspace();
  const { alerts } = saved;
  const charts = useCharts();
  const { entries } = useAlertLog();
  const studies = useStudies();
  const { zone } = useClock();
  return (
    <SidePanel
      title="Alerts"
      onClose={closeSide}
      tools={<IconButton icon={BellPlus} label="New alert" onClick={() => openDialog('alert')} />}
    >
      {Object.keys(alerts).length === 0 && (
        <p className="muted">
          Add an alert to be told when the price or an indicator crosses something.
        </p>
      )}
      <ul className="plain-list" aria-label="Alerts that are set">
        {Object.entries(alerts).map(([id, alert]) => {
          const watcher = charts.find((chart) => chart.id === watcherOf(saved, alert));
          const text = describeAlert(alert, watcher?.studies ?? studies);
          const state = alert.isOff
            ? 'Off'
            : !watcher
              ? 'Waits for its chart'
              : alert.frequency === 'once'
                ? 'Once'
                : 'Each closed bar';
          return (
            <li key={id} className="list-entry">
              <input
                type="checkbox"
                aria-label={text}
                checked={!alert.isOff}
                onChange={({ target }) =>
                  edit((workspace) => (workspace.alerts[id].isOff = !target.checked))
                }
              />
              <p>
                {text}
                <small className="muted">
                  {alert.symbol.replace(/^\w+:/, '')} · {state}
                </small>
              </p>
              <IconButton
                icon={Trash2}
                label={`Delete the alert ${text}`}
                onClick={() => edit((workspace) => delete workspace.alerts[id])}
              />
            </li>
          );
        })}
      </ul>
      {entries.length > 0 && (
        <>
          <div className="button-row">
            <h3 className="eyebrow">Log</h3>
            <button
              type="button"
              className="button end"
              onClick={() => useAlertLog.setState({ entries: [] })}
            >
              Clear the log
            </button>
          </div>
          <ul className="plain-list" aria-label="Log">
            {entries.map(({ at, time, text, isReplay }, n) => (
              <li key={entries.length - n}>
                <p>
                  {text}
                  <small className="muted">
                    {isReplay
                      ? `${formatTime(time, { interval: MINUTE, zone })} · replay`
                      : formatTime(at, { interval: 1000, zone })}
                  </small>
                </p>
              </li>
            ))}
          </ul>
        </>
      )}
    </SidePanel>
  );
}
