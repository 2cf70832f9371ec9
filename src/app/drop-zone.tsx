import { type ReactElement, useEffect, useState } from 'react';
import { openFile } from '../bridge/open-file.ts';
import { notify } from '../ui/notices.ts';

/** Opens a file that is dropped anywhere on the page. */
export function DropZone(): ReactElement | undefined {
  const [isOver, setOver] = useState(false);

  useEffect(() => {
    const listening = new AbortController();
    const options = { signal: listening.signal, capture: true };
    const on = (
      type: 'dragover' | 'dragleave' | 'drop',
      handle: (event: DragEvent) => void,
    ): void =>
      addEventListener(
        type,
        (event) => {
          if (!event.dataTransfer?.types.includes('Files')) return;
          event.preventDefault();
          event.stopPropagation();
          handle(event);
        },
        options,
      );

    on('dragover', () => setOver(true));
    on('dragleave', ({ relatedTarget }) => setOver(relatedTarget !== null));
    on('drop', ({ dataTransfer }) => {
      setOver(false);
      const [file, ...others] = dataTransfer!.files;
      if (others.length > 0) notify({ tone: 'error', title: 'Drop one file at a time', lines: [] });
      else if (file) void openFile(file);
    });
    return (): void => listening.abort();
  }, []);

  return isOver ? (
    <div className="drop-zone">
      <p className="floating">Drop a CSV file to chart it. It stays on your computer.</p>
    </div>
  ) : undefined;
}
