import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['packages/*/test/**/*.test.ts', 'docs/test/*.test.ts'],
    setupFiles: ['packages/core/test/seed.ts'],
    testTimeout: 60_000,
  },
});
