import type { CSSProperties, ReactElement } from 'react';
import type { StudyView } from '../../client/chart/studies.ts';
import type { StyledCell } from '../../core/engine/shapes/shapes.ts';
import { formatValue } from '../../client/format.ts';
import { cssOf } from '../kit/palette.ts';
import type { PaneBox } from '../../client/chart/view-state.ts';
import { useResults, useView } from './context.ts';

const BACKGROUND_OPACITY = 0.3;

function styleOf({ color, background, opacity = BACKGROUND_OPACITY }: StyledCell): CSSProperties {
  return {
    color: typeof color === 'string' ? cssOf(color) : undefined,
    background:
      typeof background === 'string'
        ? `color-mix(in srgb, ${cssOf(background)} ${100 * opacity}%, transparent)`
        : undefined,
  };
}

/** The tables that the scripts in one pane have drawn. */
export function Tables({
  box,
  studies,
}: {
  readonly box: PaneBox;
  readonly studies: readonly StudyView[];
}): ReactElement {
  const pictures = useView(({ slice }) =>
    slice && Object.keys(slice.pictures).length > 0 ? slice.pictures : undefined,
  );
  const decimals = useResults(({ loaded }) => loaded?.facts.decimals ?? 2);
  return (
    <div
      className="sketch-tables"
      style={{ top: box.top, height: box.height, maxWidth: box.width - 12 }}
    >
      {studies.map(({ instance: { id, visible }, name, layout }) => {
        const [heading, ...rows] = (visible && pictures?.[id]?.tables.at(-1)?.rows) || [];
        if (!heading || !layout) return undefined;
        const cells = (
          row: readonly (StyledCell | undefined)[],
          Cell: 'th' | 'td',
        ): ReactElement[] =>
          row.map((cell = { text: '' }, column) => (
            <Cell key={column} style={styleOf(cell)}>
              {typeof cell.text === 'number'
                ? formatValue(cell.text, layout.format, decimals)
                : cell.text}
            </Cell>
          ));
        return (
          <table key={id} aria-label={name}>
            <thead>
              <tr>{cells(heading, 'th')}</tr>
            </thead>
            <tbody>
              {rows.map((row, index) => (
                <tr key={index}>{cells(row, 'td')}</tr>
              ))}
            </tbody>
          </table>
        );
      })}
    </div>
  );
}
