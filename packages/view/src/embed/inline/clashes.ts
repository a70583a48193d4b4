import type { Extension, LayoutChange, LayoutMiddleware } from '@dash-weft/core';
import { version as reactVersion } from 'react';
import type { App } from '../../app';
import { type IndexPage, reactGlobalOf } from '../index-page';
import { isDrawnBy } from './attributes';
import { libraryFileOf } from './script-kind';
import type { Ran } from './scripts';

const REMEDY = 'Embed it with `isolate`, which gives it a document of its own.';
const IDS_NAMED = 5;

/** Says so if the app is made for another major version of React than the page has. */
function reactClashOf({ document }: IndexPage): string | undefined {
  const src = [...document.scripts].find((script) => reactGlobalOf(script) === 'React')?.src;
  const wanted = /\breact@(\d+)/.exec(src ?? '')?.[1];
  if (!wanted || reactVersion.startsWith(`${wanted}.`)) return undefined;
  return `is made for React ${wanted}, and this page has React ${reactVersion}`;
}

/** Throws if a library could not load on the page's React, and warns of one in another version. */
export function checkVersions(page: IndexPage, ran: Ran[]): void {
  const react = reactClashOf(page);
  const others = new Set<string>();
  for (const { src, result } of ran) {
    const [file, loaded] = [libraryFileOf(src), libraryFileOf(result.src)];
    if (!file) continue;
    // The files of Dash's own packages are in folders of `dash`.
    const library = /^(dash\/)?[^/]+/.exec(file.path)?.[0];
    if (result.thrown && react) {
      throw new Error(
        `The Dash app at ${page.base} ${react}, on which ${library} fails to load (${result.thrown}). ${REMEDY}`,
      );
    }
    if (file.version !== loaded?.version && !/^dash\/(deps|dash-renderer)$/.test(library ?? ''))
      others.add(`${library} ${loaded?.version} in the place of ${file.version}`);
  }
  if (!others.size) return;
  console.warn(
    `The Dash app at ${page.base} runs on what another app has loaded: ${[...others].join(', ')}. ${REMEDY}`,
  );
}

/** Warns, once each, of ids that the page has twice, and of a failure that another React may explain. */
export class Clashes implements Extension {
  /** The ids that have entered since the last look. Nothing once a clash has been told of. */
  #entered: Set<string> | undefined = new Set();
  #react: string | undefined;

  constructor(
    private readonly page: IndexPage,
    private readonly app: () => App,
  ) {
    this.#react = reactClashOf(page);
  }

  readonly middleware: LayoutMiddleware = () => (next) => (action) => {
    const result = next(action);
    for (const { key } of (result as Partial<LayoutChange> | undefined)?.entered ?? [])
      if (key) this.#entered?.add(key);
    return result;
  };

  idle(): void {
    const app = this.app();
    const name = `The Dash app at ${this.page.base}`;
    if (this.#react && app.engine.store.getState().error.frontEnd.length) {
      console.warn(`${name} ${this.#react}, which may be why a component failed. ${REMEDY}`);
      this.#react = undefined;
    }
    const twice = [...(this.#entered ?? [])].filter((id) => {
      const elements = [...document.querySelectorAll(`#${CSS.escape(id)}`)];
      return elements.length > 1 && elements.some((element) => !isDrawnBy(app, element));
    });
    this.#entered?.clear();
    if (!twice.length) return;
    this.#entered = undefined;
    const ids = twice.slice(0, IDS_NAMED).join(', ') + (twice.length > IDS_NAMED ? ', …' : '');
    console.warn(
      `${name} has ids that the page has elsewhere too (${ids}), so labels and tooltips may find the wrong element. ${REMEDY}`,
    );
  }
}
