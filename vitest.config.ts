import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{src,indicators,tools}/**/*.test.ts'],
    setupFiles: ['tools/seed-properties.ts'],
    maxWorkers: '100%',
    // Speed belongs in the benchmark; a slow machine must not fail a test.
    testTimeout: 120_000,
  },
});
