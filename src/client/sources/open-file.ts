import { create } from 'zustand';
import { nameOf } from '../../data/data-source.ts';
import type { Attempt, importer, Question, FirstBars } from '../../data/files/importer.ts';
import type { TablePreview } from '../../data/files/read-table.ts';
import {
  type Imported,
  type Original,
  type StoredFile,
  withNamesOf,
} from '../../data/files/stored-files.ts';
import { messageOf } from '../../core/errors.ts';
import { notify } from '../../state/notices.ts';
import { Cancelled } from '../../state/tasks.ts';
import { usePanels } from '../../state/panels.ts';
import type { ChartDocument } from '../../state/workspace/document.ts';
import { chartsIn } from '../../state/workspace/grid.ts';
import { amendThroughout, focusedChart, showData } from '../../state/workspace/store.ts';
import { keepImport, originalOf, refreshImported } from './imported.ts';
import { WorkerClient } from './worker-client.ts';

/** Files whose reading the user is being asked about. */
export interface Review extends Original {
  /** What the whole of them showed, where they have been read. */
  readonly glimpse?: TablePreview;
  /** With a question, the preview asks that alone. */
  readonly asked?: Question & { readonly message: string };
  /** The stored symbols that came from them before. */
  readonly replaced: readonly StoredFile[];
}

export const useReview = create<{ readonly review?: Review }>(() => ({}));

const startImporter = (): WorkerClient<typeof importer> =>
  new WorkerClient(
    () =>
      new Worker(new URL('../../../workers/import.worker.ts', import.meta.url), { type: 'module' }),
  );
const previewer = startImporter();

export function titleOf({ files }: Pick<Original, 'files'>): string {
  return files.length === 1 ? files[0].name : `${files.length} files`;
}

export function openFiles(files: readonly File[]): Promise<void> {
  return importFiles({
    files: files.map((blob) => ({ name: blob.name, blob })),
    options: {},
    replaced: [],
  });
}

export function openText(text: string): Promise<void> {
  return openFiles([new File([text], 'Pasted prices')]);
}

/** Puts price files on the chart. If they cannot be read, the chart and the store stay as they were. */
export async function importFiles({ files, options, replaced }: Review): Promise<void> {
  const original = { files, options };
  const title = titleOf(original);
  const review = (more: Partial<Review>): void =>
    useReview.setState({ review: { ...original, replaced, ...more } });
  // A worker of its own gives its memory back when it ends, and can be cancelled alone.
  const worker = startImporter();
  try {
    const outcome = await worker.task<Attempt<Imported[]>>(
      `Reading ${title}`,
      (service, progress) => service.read(original, progress),
    );
    const { glimpse } = outcome;
    if ('problem' in outcome) {
      const { problem, question } = outcome;
      if (question) return review({ glimpse, asked: { ...question, message: problem } });
      const actions = glimpse && [{ label: 'Open the preview', run: () => review({ glimpse }) }];
      return notify({
        tone: 'error',
        title: `${title} could not be opened`,
        lines: [problem],
        actions,
      });
    }

    const ids = new Set(replaced.map(({ id }) => id));
    const earlier = ids.size > 0 ? (await refreshImported()).filter(({ id }) => ids.has(id)) : [];
    const imported = withNamesOf(earlier, outcome.value);
    const stored = imported.map(({ file }) => file);
    const troubles = await keepImport(imported, original, [...ids]);
    show(stored, replaced);
    const others = stored.length > 1 ? [`Its ${stored.length} symbols are in the data menu.`] : [];
    const lines = [...outcome.notes, ...others, ...troubles];
    if (lines.length === 0) return;
    notify({
      tone: troubles.length > 0 ? 'error' : 'info',
      title: `Opened ${title}`,
      lines,
      actions: [
        { label: 'Change how it is read', run: () => review({ glimpse, replaced: stored }) },
      ],
      isPassing: troubles.length === 0,
    });
  } catch (error) {
    if (!(error instanceof Cancelled))
      notify({ tone: 'error', title: `${title} could not be opened`, lines: [messageOf(error)] });
  } finally {
    worker.end(new Cancelled());
  }
}

/** Charts the first symbol of an import. What stood for a replaced one now stands for its successor. */
function show(stored: readonly StoredFile[], replaced: readonly StoredFile[]): void {
  usePanels.setState({ view: 'chart' });
  const showsReplaced = ({ data }: ChartDocument): boolean =>
    data.kind === 'file' && replaced.some(({ id }) => id === data.id);
  const isShown = showsReplaced(focusedChart());
  amendThroughout((workspace) => {
    for (const chart of chartsIn(workspace).filter(showsReplaced)) {
      const { id, name } = stored.find((file) => file.name === nameOf(chart.data)) ?? stored[0];
      chart.data = { kind: 'file', id, name };
    }
  });
  const { id, name } = stored[0];
  if (!isShown) showData({ kind: 'file', id, name });
}

export function previewFiles({ files, options }: Original): Promise<Attempt<FirstBars>> {
  return previewer.call<Attempt<FirstBars>>((service) => service.preview({ files, options }));
}

/** Opens the preview on the files that some stored data came from. */
export async function reviewStored(file: StoredFile): Promise<void> {
  const original = await originalOf(file);
  if (!original) throw new Error('The file that it came from was not kept. Open that file again.');
  const replaced = (await refreshImported()).filter(({ importId }) => importId === file.importId);
  useReview.setState({ review: { ...original, replaced } });
}

/** Opens the file that was named on the command line, which its server offers beside the app. */
export async function openServedFile(): Promise<void> {
  const url = new URL(location.href);
  const name = url.searchParams.get('file');
  if (name === null) return;
  // From here on the file is stored like any other, and a reload keeps what the user chose since.
  url.searchParams.delete('file');
  history.replaceState(null, '', url);
  const content = await fetch('opened-file')
    .then((response) => (response.ok ? response.blob() : undefined))
    .catch(() => undefined);
  if (content) return openFiles([new File([content], name)]);
  notify({
    tone: 'error',
    title: `${name} could not be opened`,
    lines: ['The command that served it has stopped. Run it again, or drop the file here.'],
  });
}
