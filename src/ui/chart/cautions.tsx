import { TriangleAlert } from 'lucide-react';
import { Popover } from 'radix-ui';
import type { ReactElement } from 'react';
import { PREVIEW } from '../../client/chart/preview.ts';
import type { StudyView } from '../../client/chart/studies.ts';
import { AS_SEEN } from '../../core/engine/definition/layout.ts';
import { editChart } from '../../state/workspace/store.ts';

const WORDS = { 'look-ahead': 'looks ahead', repaints: 'repaints', incomplete: 'incomplete' };

/** Says that an indicator's history is not what it showed at the time, and offers to show that. */
export function Cautions({ study }: { readonly study: StudyView }): ReactElement | undefined {
  const { instance, layout } = study;
  const cautions = layout?.cautions ?? [];
  const worst = cautions.find(({ kind }) => kind !== 'incomplete') ?? cautions.at(0);
  if (!worst) return undefined;
  const isAsSeen = instance.parameters[AS_SEEN] === true;
  const canSwitch = worst.kind !== 'incomplete' && instance.id !== PREVIEW;
  const setAsSeen = (value: boolean): void =>
    editChart(({ indicators }) => (indicators[instance.id].parameters[AS_SEEN] = value));

  return (
    <Popover.Root>
      <Popover.Trigger className="tag legend-caution" data-warns={!isAsSeen}>
        {!isAsSeen && <TriangleAlert aria-hidden />}
        {isAsSeen ? 'as it was at the time' : `${WORDS[worst.kind]}: line ${worst.line}`}
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          className="floating cautions"
          aria-label="Cautions"
          align="start"
          sideOffset={6}
          collisionPadding={8}
        >
          <ul>
            {cautions.map(({ line, message }, n) => (
              <li key={n}>
                <strong>Line {line}.</strong> {message}
              </li>
            ))}
          </ul>
          {canSwitch && (
            <label>
              <input
                type="checkbox"
                checked={isAsSeen}
                onChange={({ target }) => setAsSeen(target.checked)}
              />
              Show it as it was at the time
            </label>
          )}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
