import type { ReactElement } from 'react';
import type { StudyView } from '../../client/chart/studies.ts';
import { algorithms } from '../../core/swag/index.ts';
import { Field } from '../kit/field.tsx';
import { editChart } from '../../state/workspace/store.ts';

/** What the indicator's sliding windows run on. */
export function AlgorithmField({
  study: { instance, note },
}: {
  readonly study: StudyView;
}): ReactElement {
  const choose = (algorithm: string): void =>
    editChart(({ indicators }) => (indicators[instance.id].algorithm = algorithm || undefined));
  return (
    <Field
      label="Window algorithm"
      hint={note ?? 'Auto is the fastest. All agree to rounding, but Subtract on Evict can drift.'}
    >
      {(control) => (
        <select
          {...control}
          className="input"
          value={instance.algorithm ?? ''}
          onChange={({ target }) => choose(target.value)}
        >
          <option value="">Auto</option>
          {algorithms.map(({ id, name }) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}
