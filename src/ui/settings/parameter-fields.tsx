import type { ReactElement } from 'react';
import { PREVIEW } from '../../client/chart/preview.ts';
import { outputTitle, type StudyView } from '../../client/chart/studies.ts';
import { type Descriptor, labelOf } from '../../core/engine/definition/descriptor.ts';
import { formatReference } from '../../host/source-reference.ts';
import type { Instance } from '../../state/workspace/document.ts';
import { setSource } from '../../state/workspace/edits.ts';
import { dependentsOf } from '../../state/workspace/queries.ts';
import { editChart } from '../../state/workspace/store.ts';
import { useDocument } from '../chart/context.ts';
import { arrange } from './arrangement.ts';
import { InputField, type SourceOption } from './input-field.tsx';
import { ListField } from './list-field.tsx';

interface Props {
  readonly instance: Instance;
  readonly descriptor: Descriptor;
  readonly studies: readonly StudyView[];
}

/** A field for each parameter that the definition declares. */
export function ParameterFields({
  instance: { id, parameters },
  descriptor,
  studies,
}: Props): ReactElement[] {
  const dependents = dependentsOf(
    useDocument((saved) => saved),
    id,
  );
  const sources = studies.flatMap((study): SourceOption[] =>
    study.instance.id === id || study.instance.id === PREVIEW
      ? []
      : study.plots.map((plot) => ({
          value: formatReference({ instance: study.instance.id, output: plot.name }),
          label: outputTitle(study, plot),
          makesLoop: dependents.has(study.instance.id),
        })),
  );

  function fieldOf(name: string): ReactElement {
    const input = descriptor.parameters[name];
    const change = (value: unknown): void =>
      editChart((draft) => {
        if (input.type === 'source')
          setSource(draft, id, name, String(value), descriptor.pane === 'price');
        else draft.indicators[id].parameters[name] = value;
      }, `${id} ${name}`);
    const props = {
      label: labelOf(name, input) || labelOf(name, {}),
      value: parameters[name] ?? input.default,
      sources,
      onChange: change,
    };
    return input.type === 'list' ? (
      <ListField key={name} input={input} {...props} />
    ) : (
      <InputField key={name} input={input} {...props} />
    );
  }

  const rowOf = (names: readonly string[]): ReactElement =>
    names.length === 1 ? (
      fieldOf(names[0])
    ) : (
      <div key={names[0]} className="input-row">
        {names.map(fieldOf)}
      </div>
    );
  return arrange(descriptor.parameters).flatMap(({ title, rows }) =>
    title === '' ? (
      rows.map(rowOf)
    ) : (
      <fieldset key={`group ${title}`} className="input-group">
        <legend>{title}</legend>
        {rows.map(rowOf)}
      </fieldset>
    ),
  );
}
