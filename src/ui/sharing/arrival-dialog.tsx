import './sharing.css';
import type { ReactElement } from 'react';
import { EXCHANGES } from '../../data/markets/ticker.ts';
import { counted } from '../../data/files/row-note.ts';
import { attempt } from '../../state/attempt.ts';
import { Modal } from '../kit/modal.tsx';
import { chartsIn } from '../../state/workspace/grid.ts';
import { nameOfWorkspace } from '../../state/workspace/named.ts';
import { closeDialog } from '../../state/panels.ts';
import { accept, contentsOf, useArrival } from './exchange.ts';

/** Shows what a file or a link holds, before any of it runs or contacts anyone. */
export default function ArrivalDialog(): ReactElement {
  const bundle = useArrival((state) => state.bundle!);
  const { workspace } = bundle;
  const hosts = chartsIn(workspace).flatMap(({ data }) =>
    data.kind === 'market' && data.exchange !== 'SIM' ? [EXCHANGES[data.exchange]] : [],
  );
  const scripts = Object.entries(bundle.scripts);
  const open = (isTrusted: boolean): void => {
    closeDialog();
    attempt('The workspace could not be opened', () => accept(bundle, isTrusted));
  };
  return (
    <Modal
      title={`Open “${nameOfWorkspace(bundle.workspace)}”`}
      className="sharing"
      onClose={closeDialog}
    >
      <div className="dialog-body">
        <p>
          It has {contentsOf({ workspace })}, and opens beside your own workspaces.
          {hosts.length > 0 &&
            ` It will contact ${new Intl.ListFormat('en-GB').format(new Set(hosts))}.`}
        </p>
        {scripts.length > 0 && (
          <p>
            It brings {counted(scripts.length, 'script')}. None has run, and none replaces one of
            yours. Scripts run in a sandbox with no network or storage.
          </p>
        )}
        {scripts.map(([id, { name, source }]) => (
          <section key={id} className="stacked arriving-script">
            <h3>{name}</h3>
            <pre className="code" role="region" aria-label={`Source of ${name}`} tabIndex={0}>
              {source}
            </pre>
          </section>
        ))}
      </div>
      <div className="dialog-footer button-row">
        {scripts.length > 0 && (
          <button type="button" className="button outlined" onClick={() => open(false)}>
            Open, with the scripts as drafts
          </button>
        )}
        <button type="button" className="button primary end" onClick={() => open(true)}>
          {scripts.length > 0 ? 'Open and run the scripts' : 'Open'}
        </button>
      </div>
    </Modal>
  );
}
