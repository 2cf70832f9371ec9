import { build, type Plugin, type Rolldown } from 'vite';

const NAME = 'virtual:engine-worker';
const ID = `\0${NAME}`;

/** The least that links CommonJS chunks: each adds itself to `chunks`, and runs when it is first required. */
const LINKER = `self.chunks = {};
self.link = (name) => {
  const chunk = chunks[name.replace('./', '')];
  if (!chunk.exports) chunk((chunk.exports = {}), link);
  return chunk.exports;
};`;

const registered = ({ fileName, code }: Rolldown.OutputChunk): string =>
  `chunks[${JSON.stringify(fileName)}] = function (exports, require) {${code}\n};`;

/**
 * Bundles the engine worker into one classic script, and the Pine compiler into another that shares
 * its modules. The sandbox may fetch nothing, so the page fetches these texts and hands them in.
 */
export function engineWorker(): Plugin {
  return {
    name: 'sash-studio:engine-worker',
    resolveId: (source) => (source === NAME ? ID : undefined),
    async load(id) {
      if (id !== ID) return undefined;
      const [{ output }] = (await build({
        configFile: false,
        logLevel: 'warn',
        publicDir: false,
        build: {
          write: false,
          target: 'es2023',
          lib: { entry: 'workers/engine.worker.ts', formats: ['cjs'] },
        },
      })) as Rolldown.RolldownOutput[];
      const chunks = output.filter((part) => part.type === 'chunk');
      const [lazy, eager] = [true, false].map((isLazy) =>
        chunks.filter(({ isDynamicEntry }) => isDynamicEntry === isLazy).map(registered),
      );
      const start = `link(${JSON.stringify(chunks.find(({ isEntry }) => isEntry)!.fileName)});`;
      const texts = { engine: [LINKER, ...eager, start].join('\n'), pine: lazy.join('\n') };

      const isBuild = this.environment.mode === 'build';
      for (const file of isBuild ? [] : chunks.flatMap(({ moduleIds }) => moduleIds))
        if (!/^\0|node_modules/.test(file)) this.addWatchFile(file);
      const urlOf = (name: string, source: string): string =>
        isBuild
          ? `import.meta.ROLLUP_FILE_URL_${this.emitFile({ type: 'asset', name: `${name}.worker.js`, source })}`
          : `URL.createObjectURL(new Blob([${JSON.stringify(source)}]))`;
      return Object.entries(texts)
        .map(([name, source]) => `export const ${name}Url = ${urlOf(name, source)};`)
        .join('\n');
    },
  };
}
