import { csvTable } from '../../data/files/write-csv.ts';
import { hexOf, token } from '../kit/palette.ts';
import type { Figure } from './figure.ts';

/** In CSS pixels. */
const MARGIN = 16;
const LINE = 20;

/** Every point of every figure, one to a row. A script's name can never act as a spreadsheet formula. */
export function csvOf(figures: readonly Figure[]): string {
  const rows = figures.flatMap(({ title, x, y, traces }) =>
    traces.flatMap(({ label, curve }) =>
      Array.from(curve.x, (at, n) => [
        title,
        label,
        x.label,
        x.scale === 'time' ? new Date(at).toISOString() : at,
        y.label,
        curve.y[n],
      ]),
    ),
  );
  return csvTable([['plot', 'series', 'x measure', 'x', 'y measure', 'y'], ...rows]);
}

/** The plots as they are drawn, one under another, each with its title and legend. */
export function pngOf(
  figures: readonly Figure[],
  canvases: readonly HTMLCanvasElement[],
): Promise<Blob> {
  const width = Math.max(...canvases.map(({ clientWidth }) => clientWidth));
  const context = new OffscreenCanvas(1, 1).getContext('2d')!;
  const font = (weight: number): string => `${weight} 12px ${token('font')}`;
  const steps: (() => void)[] = [];
  let bottom = MARGIN;

  function write(text: string, color: string, weight: number, left: number): void {
    const top = bottom;
    steps.push(() => {
      Object.assign(context, { font: font(weight), fillStyle: hexOf(color), textBaseline: 'top' });
      context.fillText(text, MARGIN + left, top);
    });
  }

  context.font = font(400);
  for (const [index, { title, traces }] of figures.entries()) {
    write(title, 'text', 600, 0);
    const [canvas, top] = [canvases[index], bottom + LINE];
    steps.push(() =>
      context.drawImage(canvas, MARGIN, top, canvas.clientWidth, canvas.clientHeight),
    );
    bottom = top + canvas.clientHeight;
    let left = 0;
    for (const { label, color, isDashed } of traces) {
      const text = `${isDashed ? '- -' : '—'} ${label}`;
      const room = context.measureText(text).width + MARGIN;
      if (left + room > width) [left, bottom] = [0, bottom + LINE];
      write(text, color, 400, left);
      left += room;
    }
    bottom += LINE + MARGIN;
  }

  Object.assign(context.canvas, {
    width: (width + 2 * MARGIN) * devicePixelRatio,
    height: bottom * devicePixelRatio,
  });
  context.scale(devicePixelRatio, devicePixelRatio);
  context.fillStyle = hexOf('surface');
  context.fillRect(0, 0, width + 2 * MARGIN, bottom);
  for (const step of steps) step();
  return context.canvas.convertToBlob();
}
