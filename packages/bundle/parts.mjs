// Makes each `import()` a part: a classic script that is built by itself, and loaded on demand.
import { createHash } from 'node:crypto';
import { relative, resolve } from 'node:path';
import { normalizePath, parseSync, Visitor } from 'vite';

const LOADER = '\0part-loader';
const WRAPPER = '\0part';
const RAMDA = '\0part-ramda';
/** As long as `import`, so that the source maps still fit. */
const LOAD = '$part$';
/** File and folder names that say nothing of what is in them. */
const BLAND = ['index', 'src'];

/**
 * @param {string} text
 * @param {number} length
 */
export function hash(text, length) {
  return createHash('sha256').update(text).digest('hex').slice(0, length);
}

/**
 * `weft-stream.` and a hash of the module's path, as two modules may have one name.
 * @param {string} root
 * @param {string} file
 */
export function partName(root, file) {
  const path = normalizePath(relative(root, file));
  const words = path.replace(/\.\w+$/, '').split('/');
  const word = words.findLast((name) => !BLAND.includes(name)) ?? 'part';
  return `weft-${word.replace(/[^\w-]/g, '-')}.${hash(path, 4)}`;
}

/**
 * @param {string} root The folder of this package.
 * @param {Map<string, string>} parts Gets the file of each part that is found, by its name.
 * @param {string} [part] The file of the part that is being built, if it is not an entry script.
 * @returns {import('vite').Plugin}
 */
export function separateParts(root, parts, part) {
  const loader = normalizePath(resolve(root, 'src/parts/load-part.ts'));
  return {
    name: 'separate-parts',
    options: (options) => (part ? { ...options, input: WRAPPER } : null),
    resolveId: {
      order: 'pre',
      handler(id, importer) {
        if (id === 'ramda' && part)
          return importer === RAMDA ? this.resolve(id, part, { skipSelf: true }) : RAMDA;
        return id === LOADER && !part ? loader : [LOADER, WRAPPER].find((one) => one === id);
      },
    },
    load(id) {
      // A part uses the entry's loader, so that a page runs no part twice.
      if (id === LOADER) return 'export const loadPart = document.currentScript.loadPart;';
      // Nearly every part compares values, and the entry has the code for that already.
      if (id === RAMDA)
        return "export * from 'ramda'; export const equals = document.currentScript.equals;";
      if (id !== WRAPPER) return null;
      return `import * as part from ${JSON.stringify(part)}; document.currentScript.partExports = part;`;
    },
    async transform(code, id) {
      const imports = code.includes('import(') ? findImports(id, code) : [];
      if (!imports.length) return null;
      let changed = code;
      for (const { start, source } of imports.reverse()) {
        const found = source.type === 'Literal' && (await this.resolve(String(source.value), id));
        if (!found) return this.error('An import() must name a module that exists.', start);
        const name = partName(root, found.id);
        if ((parts.get(name) ?? found.id) !== found.id) this.error(`Two parts are named ${name}.`);
        parts.set(name, found.id);
        changed = `${changed.slice(0, start)}${LOAD}("${name}"${changed.slice(source.end)}`;
      }
      const load = `import { loadPart as ${LOAD} } from ${JSON.stringify(LOADER)};`;
      return { code: `${changed}\n${load}`, map: null };
    },
  };
}

/**
 * @param {string} id
 * @param {string} code
 */
function findImports(id, code) {
  /** @type {import('vite').ESTree.ImportExpression[]} */
  const found = [];
  const visitor = new Visitor({ ImportExpression: (node) => void found.push(node) });
  visitor.visit(parseSync(id, code, { lang: 'js' }).program);
  return found;
}
