import { defineConfig } from '@playwright/test';
import { launchOptions } from './e2e/support/browser.mjs';

// Playwright sets FORCE_COLOR for its workers. With both set, each Node that a test starts would warn.
if (process.env.FORCE_COLOR) delete process.env.NO_COLOR;

/** A test is slow if it is in the folder `slow`, or if its title ends in `@slow`. */
const SLOW = /@slow|slow[\\/]/;

export default defineConfig({
  testDir: 'e2e/tests',
  testIgnore: '**/browsers/**',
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
    { name: 'ci', grepInvert: SLOW },
    { name: 'slow', grep: SLOW, timeout: 600_000 },
  ],
});
