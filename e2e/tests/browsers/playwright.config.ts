import { defineConfig } from '@playwright/test';

// Playwright only runs the tests here. The browsers are Debian's, each with a driver of its own.
export default defineConfig({
  forbidOnly: true,
  retries: 0,
  workers: 1,
  timeout: 240_000,
  expect: { timeout: Number(process.env.PATIENCE ?? 30_000) },
  reporter: 'list',
  outputDir: '../../../test-results/browsers',
  projects: [{ name: 'firefox' }, { name: 'webkit' }],
});
