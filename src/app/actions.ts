/* What more than one menu, button or key can start. */
import { openFiles } from '../bridge/open-file.ts';
import { attempt } from '../ui/attempt.ts';
import { askForFiles } from '../ui/download.ts';

export function chooseFiles(): void {
  askForFiles({ multiple: true }, (files) => void openFiles(files));
}

export function exportBars(): void {
  attempt('The bars could not be exported', async () =>
    (await import('../bridge/export-csv.ts')).exportCsv(),
  );
}
