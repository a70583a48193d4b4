import { defineConfig } from '@playwright/test';
import { launchOptions } from './e2e/support/browser.mjs';

export default defineConfig({
  fullyParallel: true,
  forbidOnly: true,
  retries: 0,
  workers: 2,
  timeout: 90_000,
  expect: { timeout: Number(process.env.PATIENCE ?? 15_000) },
  reporter: 'list',
  use: {
    launchOptions,
    viewport: { width: 1280, height: 800 },
    actionTimeout: Number(process.env.PATIENCE ?? 15_000),
  },
  projects: [
    { name: 'ci', testDir: 'e2e/tests', testIgnore: ['**/slow/**', '**/browsers/**'] },
    { name: 'slow', testDir: 'e2e/tests/slow', timeout: 600_000 },
  ],
});
