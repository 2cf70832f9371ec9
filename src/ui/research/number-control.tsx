import { type ReactElement, useState } from 'react';
import { Control } from '../worksheet/controls.tsx';
import { useSetup } from './setup.ts';

interface Props {
  readonly label: string;
  readonly name: 'turnover' | 'budget' | 'fee' | 'stop' | 'target' | 'holdOut';
  readonly min?: number;
  readonly max?: number;
}

/** One of the setup's numbers. One that is out of range is marked and not taken. */
export function NumberControl({ label, name, min = 0, max }: Props): ReactElement {
  const value = useSetup((setup) => setup[name]);
  const [isWrong, setWrong] = useState(false);
  return (
    <Control
      label={isWrong ? `${label}: from ${min}${max === undefined ? ' up' : ` to ${max}`}` : label}
    >
      <input
        className={`input ${max === undefined ? '' : 'short'}`}
        type="number"
        step="any"
        required
        min={min}
        max={max}
        aria-invalid={isWrong}
        defaultValue={value}
        onChange={({ target }) => {
          setWrong(!target.validity.valid);
          if (target.validity.valid) useSetup.setState({ [name]: target.valueAsNumber });
        }}
      />
    </Control>
  );
}
