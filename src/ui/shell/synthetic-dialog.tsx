import { type ReactElement, useState } from 'react';
import { MAX_BARS } from '../../core/bars/bars.ts';
import { input } from '../../core/engine/definition/input.ts';
import { Modal } from '../kit/modal.tsx';
import { TypedField } from '../kit/typed-field.tsx';
import { closeDialog } from '../../state/panels.ts';
import { showData } from '../../state/workspace/store.ts';
import { useDocument } from '../chart/context.ts';

const BARS = input.int(1_000_000, { min: 1, max: MAX_BARS });
const SEED = input.int(1, {
  min: 0,
  max: 999_999_999,
  description: 'The same seed gives the same bars.',
});

export default function SyntheticDialog(): ReactElement {
  const shown = useDocument((saved) => saved.data);
  const [bars, setBars] = useState(shown.kind === 'synthetic' ? shown.bars : BARS.default);
  const [seed, setSeed] = useState(shown.kind === 'synthetic' ? shown.seed : SEED.default);
  return (
    <Modal title="Synthetic bars" onClose={closeDialog}>
      <form
        className="dialog-body"
        onSubmit={(event) => {
          event.preventDefault();
          showData({ kind: 'synthetic', bars, seed });
          closeDialog();
        }}
      >
        <p className="muted">
          Minute bars from a random walk, for trying things at scale. They are not market data.
        </p>
        <TypedField label="Bars" input={BARS} value={bars} onChange={setBars} />
        <TypedField label="Seed" input={SEED} value={seed} onChange={setSeed} />
        <button type="submit" className="button primary">
          Generate
        </button>
      </form>
    </Modal>
  );
}
