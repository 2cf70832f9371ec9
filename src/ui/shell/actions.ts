/* What more than one menu, button or key can start. */
import type { ChartSession } from '../../client/chart/chart-session.ts';
import { openFiles } from '../../client/sources/open-file.ts';
import { attempt } from '../../state/attempt.ts';
import { askForFiles } from '../../state/download.ts';
import { openInStudio } from '../../state/panels.ts';

export function chooseFiles(): void {
  askForFiles({ multiple: true }, openAnything);
}

export function exportBars(chart: ChartSession): void {
  attempt('The bars could not be exported', async () =>
    (await import('../../client/chart/export-csv.ts')).exportCsv(chart),
  );
}

/** Opens files of prices, Pine scripts, or one file that is a workspace. */
export function openAnything(all: readonly File[]): void {
  const scripts = all.filter(({ name }) => /\.pine$/i.test(name));
  const files = all.filter((file) => !scripts.includes(file));
  if (scripts.length > 0) openInStudio({ files: scripts });
  if (files.length === 0) return;
  attempt(`${files[0].name} could not be opened`, async () => {
    const [{ looksLikeBundle }, head] = await Promise.all([
      import('../../state/workspace/bundle.ts'),
      files[0].slice(0, 2 ** 16).text(),
    ]);
    if (files.length > 1 || !looksLikeBundle(head)) return openFiles(files);
    return (await import('../sharing/exchange.ts')).receiveFile(files[0]);
  });
}

/** Offers the workspace in the address, if there is one. A reload must not offer it again. */
export function openLink(): void {
  const { hash, pathname, search } = location;
  if (!/^#w\d+=/.test(hash)) return;
  history.replaceState(null, '', pathname + search);
  attempt('The link could not be opened', async () =>
    (await import('../sharing/exchange.ts')).receiveLink(hash),
  );
}
