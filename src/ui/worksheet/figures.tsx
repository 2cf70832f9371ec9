import 'uplot/dist/uPlot.min.css';
import { Download } from 'lucide-react';
import { Fragment, type ReactElement, type ReactNode, useEffect, useRef } from 'react';
import uPlot from 'uplot';
import { download } from '../../state/download.ts';
import { useTheme } from '../../state/preferences.ts';
import { csvOf, pngOf } from './export.ts';
import type { Figure } from './figure.ts';
import { plotData, plotOptions } from './plot-options.ts';

/** Some plots, and the buttons that export them under `name`. */
export function Figures({
  name,
  figures,
  children,
}: {
  readonly name: string;
  readonly figures: readonly Figure[];
  /** They go after the first plot. */
  readonly children?: ReactNode;
}): ReactElement {
  const grid = useRef<HTMLDivElement>(null);
  const theme = useTheme();
  const exportPicture = async (): Promise<void> =>
    download(`${name}.png`, await pngOf(figures, [...grid.current!.querySelectorAll('canvas')]));
  return (
    <>
      <div ref={grid} className="figures">
        {figures.map((figure, n) => (
          <Fragment key={`${figure.title} ${theme}`}>
            <Plot figure={figure} />
            {n === 0 && children}
          </Fragment>
        ))}
      </div>
      <div className="sheet-row">
        <button
          type="button"
          className="button outlined"
          onClick={() => download(`${name}.csv`, csvOf(figures))}
        >
          <Download /> Export CSV
        </button>
        <button type="button" className="button outlined" onClick={() => void exportPicture()}>
          <Download /> Export PNG
        </button>
      </div>
    </>
  );
}

export function Plot({ figure }: { readonly figure: Figure }): ReactElement {
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const holder = element.current!;
    const { data, xs } = plotData(figure);
    const plot = new uPlot(plotOptions(figure, xs, holder.clientWidth), data, holder);
    const { opensAt } = figure;
    if (opensAt !== undefined)
      plot.setScale('x', { min: data[0][opensAt], max: data[0][xs.length - 1] });
    const observer = new ResizeObserver(
      () =>
        plot.width === holder.clientWidth ||
        plot.setSize({ width: holder.clientWidth, height: plot.height }),
    );
    observer.observe(holder);
    return (): void => {
      observer.disconnect();
      plot.destroy();
    };
  }, [figure]);
  return (
    <figure className="card" data-wide={figure.isWide} aria-label={figure.title}>
      <figcaption>
        <h3>{figure.title}</h3>
        <p className="muted">{figure.caption}</p>
      </figcaption>
      <div ref={element} />
    </figure>
  );
}
