import type { ReactElement } from 'react';
import type { Starter } from '../../state/scripts/names.ts';

interface Props {
  readonly label: string;
  readonly examples: readonly Starter[];
  readonly onChoose: (example: Starter) => void;
}

export function ExampleButtons({ label, examples, onChoose }: Props): ReactElement {
  return (
    <div className="sheet-row tight" role="group" aria-label="Examples">
      <span className="muted">{label}</span>
      {examples.map((example) => (
        <button
          key={example.name}
          type="button"
          className="button outlined"
          title={example.description}
          onClick={() => onChoose(example)}
        >
          {example.name}
        </button>
      ))}
    </div>
  );
}
