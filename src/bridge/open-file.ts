import { messageOf } from '../errors.ts';
import { notify } from '../ui/notices.ts';
import { Cancelled } from '../ui/tasks.ts';
import { edit } from '../workspace/store.ts';
import { importFile } from './data-client.ts';

/** Puts a price file on the chart. If it cannot be read, the chart stays as it was. */
export async function openFile(file: File): Promise<void> {
  try {
    const { source, notes } = await importFile(file);
    edit((workspace) => (workspace.data = source));
    if (notes.length > 0) notify({ tone: 'info', title: `Opened ${file.name}`, lines: notes });
  } catch (error) {
    if (error instanceof Cancelled) return;
    notify({ tone: 'error', title: `${file.name} could not be opened`, lines: [messageOf(error)] });
  }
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
  if (content) return openFile(new File([content], name));
  notify({
    tone: 'error',
    title: 'The file could not be opened',
    lines: ['The server no longer offers it. Open it from the data menu.'],
  });
}
