import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { type Plugin, transformWithOxc } from 'vite';

const SOURCE = 'workers/offline.worker.ts';

/** Writes the service worker, with the list of all that was built. */
export function offline(): Plugin {
  return {
    name: 'sash-studio:offline',
    apply: 'build',
    async writeBundle({ dir }) {
      const paths = readdirSync(dir!, { recursive: true, withFileTypes: true }).flatMap((entry) =>
        entry.isFile() ? [join(entry.parentPath, entry.name)] : [],
      );
      const hash = createHash('sha256');
      for (const path of paths.toSorted()) hash.update(readFileSync(path));
      const files = paths.map((path) => relative(dir!, path).replaceAll(sep, '/'));
      const { code } = await transformWithOxc(readFileSync(SOURCE, 'utf8'), SOURCE);
      const given = `const FILES = ${JSON.stringify(files)};\nconst RELEASE = '${hash.digest('hex').slice(0, 16)}';\n`;
      writeFileSync(join(dir!, 'offline.js'), given + code.replace(/^export \{\};$/m, ''));
    },
  };
}
