import { defineConfig } from 'vite';

/** Builds the library and the command. Their dependencies stay outside the bundle. */
export default defineConfig({
  publicDir: false,
  // It ships a stray index.ts, which loaders such as tsx take for its entry point and fail on.
  ssr: { noExternal: ['fast-json-patch'] },
  build: {
    license: { fileName: 'third-party-licenses.md' },
    ssr: true,
    target: 'es2023',
    outDir: 'dist',
    rolldownOptions: {
      input: {
        index: 'src/index.ts',
        swag: 'src/core/swag/index.ts',
        pine: 'src/languages/pine/index.ts',
        cli: 'src/cli/main.ts',
      },
      output: { chunkFileNames: 'chunks/[name].js' },
    },
  },
});
