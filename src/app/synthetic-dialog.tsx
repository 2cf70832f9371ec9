import { type ReactElement, useState } from 'react';
import { MAX_BARS } from '../bars/bars.ts';
import type { DataSource } from '../data/data-source.ts';
import { input } from '../engine/definition/input.ts';
import { Modal } from '../ui/modal.tsx';
import { TypedField } from '../ui/typed-field.tsx';

const BARS = input.int(1_000_000, { min: 1, max: MAX_BARS });
const SEED = input.int(1, {
  min: 0,
  max: 999_999_999,
  description: 'The same seed gives the same bars.',
});

interface Props {
  readonly shown: DataSource;
  readonly onChoose: (source: DataSource) => void;
  readonly onClose: () => void;
}

export function SyntheticDialog({ shown, onChoose, onClose }: Props): ReactElement {
  const [bars, setBars] = useState(shown.kind === 'synthetic' ? shown.bars : BARS.default);
  const [seed, setSeed] = useState(shown.kind === 'synthetic' ? shown.seed : SEED.default);
  return (
    <Modal title="Synthetic bars" onClose={onClose}>
      <form
        className="dialog-body"
        onSubmit={(event) => {
          event.preventDefault();
          onChoose({ kind: 'synthetic', bars, seed });
          onClose();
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
