import type { ChartState } from '../../client/chart/chart-state.ts';
import { nameOf } from '../../data/data-source.ts';
import { download } from '../../state/download.ts';
import { hexOf } from '../kit/palette.ts';

/** Downloads the chart as a PNG. The legends and tables lie over its canvas, and are written in where they are. */
export async function exportPicture({ view, loaded }: ChartState): Promise<void> {
  const drawn = view.getState().canvas;
  if (!drawn || !loaded) throw new Error('There is no chart yet.');
  const [{ element }, canvas] = [drawn, drawn.screenshot()];
  const origin = element.getBoundingClientRect();
  const context = canvas.getContext('2d')!;
  const ratio = canvas.width / origin.width;
  context.setTransform(ratio, 0, 0, ratio, -origin.left * ratio, -origin.top * ratio);
  context.textBaseline = 'middle';

  const stage = element.closest('.chart-stage')!;
  for (const part of stage.querySelectorAll('.legend-row, .sketch-tables :is(table, td)')) {
    const { x, y, width, height } = part.getBoundingClientRect();
    context.fillStyle = part.matches('.legend-row')
      ? `${hexOf('canvas')}b8`
      : getComputedStyle(part).backgroundColor;
    context.fillRect(x, y, width, height);
  }
  for (const root of stage.querySelectorAll('.legend-row, .sketch-tables')) {
    const texts = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
    for (let node; (node = texts.nextNode());) {
      const range = new Range();
      range.selectNode(node);
      const [box] = range.getClientRects();
      if (!box) continue;
      const { color, fontWeight, fontSize, fontFamily } = getComputedStyle(node.parentElement!);
      Object.assign(context, { fillStyle: color, font: `${fontWeight} ${fontSize} ${fontFamily}` });
      context.fillText(node.textContent!, box.left, box.top + box.height / 2);
    }
  }
  const picture = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!picture) throw new Error('The browser could not make the picture.');
  download(`${nameOf(loaded.source)}.png`, picture);
}
