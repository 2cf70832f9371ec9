import { type ReactElement, useState } from 'react';
import { type AlgorithmId, algorithms } from '../../core/swag/index.ts';
import type { DiagramNode, DiagramRow } from '../../core/swag/inspect.ts';
import { Control } from '../worksheet/controls.tsx';
import { type Move, sceneAfter } from './story.ts';

const MOST_LETTERS = 16;
const OPENING: readonly Move[] = Array.from({ length: 6 }, () => 'insert');

/** Draws an algorithm's real state as letters enter and leave a small window. */
export function StepThrough(): ReactElement {
  const [algorithm, setAlgorithm] = useState<AlgorithmId>('two-stacks');
  const [steps, setSteps] = useState(OPENING);
  const moves = steps.map((move) => (move === 'late' && algorithm !== 'fiba' ? 'insert' : move));
  const { diagram, answer, combines, queryCombines } = sceneAfter(algorithm, moves);
  const { summary, time, space } = algorithms.find(({ id }) => id === algorithm)!;
  const isFull = answer.length >= MOST_LETTERS;
  const button = (label: string, next: typeof steps, isDisabled: boolean): ReactElement => (
    <button
      type="button"
      className="button outlined"
      disabled={isDisabled}
      onClick={() => setSteps(next)}
    >
      {label}
    </button>
  );
  const count = (number: number): string => `${number} ${number === 1 ? 'combine' : 'combines'}`;

  return (
    <>
      <div className="card sheet-setup">
        <div className="sheet-row">
          <Control label="Algorithm">
            <select
              className="input"
              value={algorithm}
              onChange={({ target }) => setAlgorithm(target.value as AlgorithmId)}
            >
              {algorithms.map(({ id, name }) => (
                <option key={id} value={id}>
                  {name}
                </option>
              ))}
            </select>
          </Control>
          <div className="sheet-row tight">
            {button('Insert', [...steps, 'insert'], isFull)}
            {button('Evict', [...steps, 'evict'], answer === '')}
            {algorithm === 'fiba' &&
              button('Insert late', [...steps, 'late'], isFull || answer === '')}
            {button('Step back', steps.slice(0, -1), steps.length === 0)}
            {button('Empty it', [], steps.length === 0)}
          </div>
        </div>
        <p>
          {summary}{' '}
          <span className="muted">
            Time: {time}. Space: {space}.
          </span>
        </p>
      </div>
      <div className="card diagram" role="group" aria-label="Internal state">
        <p role="status">
          The window is <code>{answer || 'empty'}</code>.{' '}
          {moves.length > 0 &&
            `The last ${moves.at(-1) === 'evict' ? 'evict' : 'insert'} took ${count(combines)}, and the query after it ${count(queryCombines)}.`}
        </p>
        {diagram.rows.map((row) => (
          <Row key={row.name} row={row} />
        ))}
        {diagram.trees.length > 0 && <Branches nodes={diagram.trees} />}
        <p className="muted">
          The operator joins letters, so each box shows exactly which items its partial result
          covers. ε covers none.
        </p>
      </div>
    </>
  );
}

function Box({ partial }: { readonly partial: unknown }): ReactElement {
  return (
    <code className="diagram-box" data-empty={partial === undefined}>
      {typeof partial === 'string' ? partial || 'ε' : '\u00a0'}
    </code>
  );
}

function Row({ row: { name, cells, pointers } }: { readonly row: DiagramRow }): ReactElement {
  const namesAt = (place: number): string[] =>
    pointers.filter(({ at }) => at === place).map((pointer) => pointer.name);
  const places = cells.length + Number(cells.length === 0 || namesAt(cells.length).length > 0);
  return (
    <div className="diagram-row">
      <span className="eyebrow">{name}</span>
      <ol>
        {Array.from({ length: places }, (_, place) => (
          <li key={place}>
            <Box partial={cells.at(place)?.partial} />
            {cells.at(place)?.note && <small className="muted">{cells[place].note}</small>}
            {namesAt(place).map((pointer) => (
              <small key={pointer} className="diagram-pointer">
                ↑ {pointer}
              </small>
            ))}
          </li>
        ))}
      </ol>
    </div>
  );
}

function Branches({ nodes }: { readonly nodes: readonly DiagramNode[] }): ReactElement {
  return (
    <ul className="diagram-tree">
      {nodes.map(({ partial, items, note, children }, index) => (
        <li key={index}>
          <div className="diagram-node">
            <Box partial={partial} />
            {items && <code className="muted">{items.join(' ')}</code>}
            {note && <small className="diagram-pointer">{note}</small>}
          </div>
          {children.length > 0 && <Branches nodes={children} />}
        </li>
      ))}
    </ul>
  );
}
