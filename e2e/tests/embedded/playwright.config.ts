// The browser scenarios and the comparison with stock, a second time: each app on Weft is embedded.
import { defineConfig } from '@playwright/test';
import main from '../../../playwright.config';

process.env.WEFT_EMBEDDED = '1';

const SCENARIOS =
  'rules drawing libraries control forms bad-input transports url-state differential';
const testMatch = SCENARIOS.split(' ').map((name) => `**/${name}.spec.ts`);

export default defineConfig({
  ...main,
  outputDir: '../../../test-results/embedded',
  projects: ['inline', 'isolated'].map((name) => ({
    name,
    testDir: '..',
    testMatch,
    testIgnore: '**/slow/**',
  })),
});
