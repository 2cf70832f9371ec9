import { existsSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import open from 'open';
import { Ambiguity } from '../data/files/faults.ts';
import { createAppServer, listen } from './server.ts';
import { readSources } from './source.ts';
import type { Terminal } from './terminal.ts';

export interface ServeOptions {
  readonly port?: number;
  readonly open: boolean;
}

/** The browser keeps a workspace for each address, so the port stays the same when it can. */
const USUAL_PORT = 7274;
const ANY_PORT = 0;
/** The built app lies beside the built command. */
const APP_FOLDER = './app';

/** Serves the app until the process is stopped, and prints where. */
export async function serve(
  file: string | undefined,
  options: ServeOptions,
  terminal: Terminal,
): Promise<void> {
  // A broken file is reported here, where the user is looking, and not in a browser tab.
  // The app can ask about one that is only ambiguous.
  if (file !== undefined) {
    await readSources([file], {}, terminal).catch((error: unknown) => {
      if (!((error as Error).cause instanceof Ambiguity)) throw error;
    });
  }
  const folder = fileURLToPath(new URL(APP_FOLDER, import.meta.url));
  if (!existsSync(folder)) throw new Error('The app has not been built. Run "npm run build".');

  const server = createAppServer(folder, file);
  if (!(await listen(server, options.port ?? USUAL_PORT))) {
    if (options.port !== undefined)
      throw new Error(`Port ${options.port} is in use. Choose another with --port.`);
    terminal.stderr.write(
      `note: Port ${USUAL_PORT} is in use. A workspace saved there will not show on another.\n`,
    );
    await listen(server, ANY_PORT);
  }

  const query = file === undefined ? '' : `?file=${encodeURIComponent(basename(file))}`;
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/${query}`;
  terminal.stdout.write(`${url}\n`);
  if (options.open) {
    await open(url).catch(() =>
      terminal.stderr.write('note: No browser could be started. Open the address yourself.\n'),
    );
  }
}
