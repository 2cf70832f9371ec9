import { Code, Copy, Eye, EyeOff, Layers, Settings2, X } from 'lucide-react';
import type { ReactElement } from 'react';
import { useResults } from '../bridge/results.ts';
import { type StudyView, titleOf } from '../bridge/studies.ts';
import { isMarker } from '../engine/definition/layout.ts';
import { IconButton } from '../ui/icon-button.tsx';
import { cssOf } from '../ui/palette.ts';
import { duplicateIndicator, removeIndicator } from '../workspace/edits.ts';
import { usePanels } from '../workspace/panels.ts';
import { edit, useWorkspace } from '../workspace/store.ts';
import { formatValue } from './format.ts';
import { traceOf } from './painters/layer.ts';
import { useReadout } from './readout.ts';
import { shadeAt } from './scene.ts';

/** One indicator's name and values, and on hover or focus what can be done with it. */
export function StudyLegend({ study }: { readonly study: StudyView }): ReactElement {
  const { id, visible, pandas_ta_name: indicator } = study.instance;
  const isScript = useWorkspace(({ scripts }) => Object.hasOwn(scripts, indicator));
  const openSettings = (): void => usePanels.setState({ settingsFor: id });
  return (
    <div
      className="legend-row legend-study"
      role="group"
      aria-label={titleOf(study)}
      data-hidden={!visible}
    >
      <button type="button" className="legend-name" onClick={openSettings}>
        {study.name} <span className="muted">{study.summary}</span>
      </button>
      <span className="legend-actions">
        <IconButton
          icon={visible ? Eye : EyeOff}
          label={visible ? 'Hide' : 'Show'}
          onClick={() => edit(({ indicators }) => (indicators[id].visible = !visible))}
        />
        <IconButton icon={Settings2} label="Settings" onClick={openSettings} />
        {isScript && (
          <IconButton
            icon={Code}
            label="Edit the script"
            onClick={() => usePanels.setState({ isStudioOpen: true, scriptToEdit: indicator })}
          />
        )}
        {study.layout && (
          <IconButton
            icon={Layers}
            label="Add an indicator on this one"
            onClick={() => usePanels.setState({ isPickerOpen: true, pickFor: id })}
          />
        )}
        <IconButton
          icon={Copy}
          label="Duplicate"
          onClick={() => edit((workspace) => duplicateIndicator(workspace, id))}
        />
        <IconButton
          icon={X}
          label="Remove"
          onClick={() => edit((workspace) => removeIndicator(workspace, id))}
        />
      </span>
      {study.problem ? (
        <span className="legend-problem">{study.problem}</span>
      ) : (
        visible && <Values study={study} />
      )}
    </div>
  );
}

function Values({
  study: { instance, plots, layout },
}: {
  readonly study: StudyView;
}): ReactElement[] {
  const decimals = useResults(({ market }) => market?.facts.decimals ?? 2);
  const slice = useReadout((readout) => readout.slice);
  const place = useReadout((readout) => readout.place);
  return plots.flatMap(({ name, label, style, color, shades, visible }) => {
    const trace = slice && traceOf(slice, instance.id, name);
    if (!visible || !trace || !layout || (isMarker(style) && Number.isNaN(trace.last[place])))
      return [];
    const shade = shades.at(shadeAt(trace.shade, place, shades.length))?.[1] ?? color;
    // A faint shade suits a column, but is too weak for text.
    const ink = cssOf(shade).replace('-faint', '');
    return (
      <span key={name} className="legend-value" title={label} style={{ color: ink }}>
        {formatValue(trace.last[place], layout.format, decimals)}
      </span>
    );
  });
}
