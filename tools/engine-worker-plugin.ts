import { build, type Plugin, type Rolldown } from 'vite';

const NAME = 'virtual:engine-worker';
const ID = `\0${NAME}`;

/**
 * Bundles the engine worker into one classic script. The sandbox may fetch nothing, so the page
 * fetches this text and hands it in.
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
          lib: { entry: 'workers/engine.worker.ts', formats: ['iife'], name: 'engine' },
        },
      })) as Rolldown.RolldownOutput[];
      const [{ code, moduleIds }] = output;
      if (this.environment.mode === 'build') {
        const asset = this.emitFile({ type: 'asset', name: 'engine.worker.js', source: code });
        return `export default import.meta.ROLLUP_FILE_URL_${asset};`;
      }
      for (const file of moduleIds) if (!/^\0|node_modules/.test(file)) this.addWatchFile(file);
      return `export default URL.createObjectURL(new Blob([${JSON.stringify(code)}]));`;
    },
  };
}
