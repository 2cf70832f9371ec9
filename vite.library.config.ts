import { defineConfig } from 'vite';

/** Builds the library and the command. Their dependencies stay outside the bundle. */
export default defineConfig({
  publicDir: false,
  build: {
    ssr: true,
    target: 'es2023',
    outDir: 'dist',
    rolldownOptions: {
      input: { index: 'src/index.ts', swag: 'src/swag/index.ts', cli: 'src/cli/main.ts' },
      output: { chunkFileNames: 'chunks/[name].js' },
    },
  },
});
