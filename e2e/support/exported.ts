import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from '@playwright/test';
import { runExport, serveFiles } from './export.mjs';

/** Exports an app in both forms, once for the tests of a group. The folder is not at the server's root. */
export function exported(args) {
  const made = {};
  test.describe.configure({ mode: 'default' });
  test.beforeAll(async () => {
    test.setTimeout(240_000);
    const folder = mkdtempSync(join(tmpdir(), 'weft-export-'));
    const [site, file] = [join(folder, 'a b', 'site'), join(folder, 'report.html')];
    const { code, report, errors } = await runExport([...args, '-o', site, '-o', file]);
    expect(code, errors).toBe(0);
    const server = await serveFiles(folder);
    const urls = {
      folder: `${server.url}/a%20b/site/`,
      'folder on a disk': pathToFileURL(join(site, 'index.html')).href,
      file: pathToFileURL(file).href,
    };
    Object.assign(made, { folder, site, report, server, urls });
  });
  test.afterAll(() => {
    made.server?.stop();
    if (made.folder) rmSync(made.folder, { recursive: true });
  });
  return made;
}

export const notice = (page) => page.locator('.weft-export-notice');

export const dimmed = (page) =>
  page.evaluate(() =>
    [...document.querySelectorAll('[id]')]
      .filter((one) => getComputedStyle(one).filter.includes('gray'))
      .map(({ id }) => id),
  );
