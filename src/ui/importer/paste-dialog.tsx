import './importer.css';
import type { ReactElement } from 'react';
import { openText } from '../../client/sources/open-file.ts';
import { Modal } from '../kit/modal.tsx';
import { closeDialog } from '../../state/panels.ts';

export default function PasteDialog(): ReactElement {
  return (
    <Modal title="Paste prices" className="review" onClose={closeDialog}>
      <form
        className="dialog-body"
        action={(form) => {
          closeDialog();
          void openText(form.get('text') as string);
        }}
      >
        <label className="stacked muted">
          Rows from a spreadsheet, a web page or a text file. You can also paste them straight onto
          the chart.
          <textarea
            name="text"
            className="input code"
            rows={12}
            wrap="off"
            required
            spellCheck={false}
          />
        </label>
        <div className="button-row">
          <button type="submit" className="button primary end">
            Open
          </button>
        </div>
      </form>
    </Modal>
  );
}
