import { defineConfig } from '@playwright/test';
import base from '../../playwright.config';

/** `pnpm pictures` makes the pictures of the manual. */
export default defineConfig({
  ...base,
  workers: 1,
  timeout: 300_000,
  projects: [{ testDir: '.' }],
});
