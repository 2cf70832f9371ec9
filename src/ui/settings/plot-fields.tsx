import type { ReactElement } from 'react';
import type { StyledPlot } from '../../client/chart/studies.ts';
import type { PlotStyle } from '../../state/workspace/document.ts';
import { restyle } from '../../state/workspace/edits.ts';
import { editChart } from '../../state/workspace/store.ts';
import { ColorPicker } from '../kit/color-picker.tsx';

const WIDTHS = [1, 1.5, 2, 3, 4];

/** Whether one output shows, and in what colours and width. */
export function PlotFields({
  id,
  plot,
}: {
  readonly id: string;
  readonly plot: StyledPlot;
}): ReactElement {
  const { name, label, style, color, shades, width, visible } = plot;
  const change = (changes: PlotStyle): void =>
    editChart(
      (draft) => restyle(draft, id, name, changes),
      `${id} ${name} ${Object.keys(changes).join()}`,
    );
  return (
    <div className="plot-fields">
      <label>
        <input
          type="checkbox"
          checked={visible}
          onChange={({ target }) => change({ visible: target.checked })}
        />
        {label}
      </label>
      {shades.length === 0 && (
        <ColorPicker
          label={`${label} colour`}
          color={color}
          onChange={(chosen) => change({ color: chosen })}
        />
      )}
      {shades.map(([shade, shadeColor]) => (
        <ColorPicker
          key={shade}
          label={`${label} colour: ${shade}`}
          color={shadeColor}
          onChange={(chosen) => change({ shades: { [shade]: chosen } })}
        />
      ))}
      {!/^(columns|candles|bars|marker|arrows|label-.*|bar-color|background)$/.test(style) && (
        <select
          className="input"
          aria-label={`${label} width`}
          value={width}
          onChange={({ target }) => change({ width: Number(target.value) })}
        >
          {[...new Set([...WIDTHS, width])].map((pixels) => (
            <option key={pixels} value={pixels}>
              {pixels} px
            </option>
          ))}
        </select>
      )}
    </div>
  );
}
