import './color-picker.css';
import { Popover } from 'radix-ui';
import type { ReactElement } from 'react';
import { type Color, COLOR_NAMES } from '../../core/engine/definition/color.ts';
import { cssOf, hexOf } from './palette.ts';

const SWATCH_NAMES: Partial<Record<Color, string>> = {
  up: 'green',
  down: 'red',
  'up-faint': 'faint green',
  'down-faint': 'faint red',
};

interface Props {
  readonly id?: string;
  readonly label: string;
  readonly color: Color;
  readonly onChange: (color: Color) => void;
}

/** The theme's colours, which follow it from dark to light, and any other. */
export function ColorPicker({ id, label, color, onChange }: Props): ReactElement {
  return (
    <Popover.Root>
      <Popover.Trigger
        id={id}
        className="swatch"
        aria-label={label}
        title={label}
        style={{ background: cssOf(color) }}
      />
      <Popover.Portal>
        <Popover.Content
          className="floating swatches"
          aria-label={label}
          sideOffset={6}
          collisionPadding={8}
        >
          {COLOR_NAMES.map((name) => (
            <Popover.Close
              key={name}
              className="swatch"
              aria-label={SWATCH_NAMES[name] ?? name}
              aria-pressed={name === color}
              style={{ background: cssOf(name) }}
              onClick={() => onChange(name)}
            />
          ))}
          <input
            type="color"
            className="swatch"
            aria-label="Another colour"
            title="Another colour"
            value={hexOf(color).slice(0, 7)}
            onChange={({ target }) => onChange(target.value as Color)}
          />
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
