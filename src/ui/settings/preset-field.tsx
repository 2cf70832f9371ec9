import type { ReactElement } from 'react';
import type { Descriptor } from '../../core/engine/definition/descriptor.ts';
import { Field } from '../kit/field.tsx';
import type { Instance } from '../../state/workspace/document.ts';
import { editChart } from '../../state/workspace/store.ts';

interface Props {
  readonly instance: Instance;
  readonly descriptor: Descriptor;
}

/** Sets several parameters at once, and shows which preset the present ones are, if any. */
export function PresetField({
  instance,
  descriptor: { presets, parameters: inputs },
}: Props): ReactElement | undefined {
  if (!presets) return undefined;
  const isSet = ([name, value]: [string, unknown]): boolean =>
    JSON.stringify(instance.parameters[name] ?? inputs[name]?.default) === JSON.stringify(value);
  const current = Object.keys(presets).find((name) => Object.entries(presets[name]).every(isSet));
  const apply = (name: string): void =>
    editChart(({ indicators }) => Object.assign(indicators[instance.id].parameters, presets[name]));
  return (
    <Field label="Preset">
      {(control) => (
        <select
          {...control}
          className="input"
          value={current ?? ''}
          onChange={({ target }) => apply(target.value)}
        >
          <option value="" disabled>
            None
          </option>
          {Object.keys(presets).map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      )}
    </Field>
  );
}
