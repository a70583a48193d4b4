import { expect, test } from 'vitest';
import { FILES, firstCells, read, section, wordsInCode } from './files';
import { nodesOf, type SyntaxNode } from './syntax';

const reference = read('docs/typescript.md');
const sources = FILES.filter((file) => /^packages\/(react|view|url-state)\/src\//.test(file));

/** The names that the entry points of @dash-weft/react export. */
function exportedNames(): string[] {
  const entries = Object.values<string>(JSON.parse(read('packages/react/package.json')).exports);
  return entries
    .flatMap((entry) => nodesOf(`packages/react/${entry}`))
    .filter(({ node }) => node.type === 'ExportNamedDeclaration')
    .flatMap(({ node }) =>
      node.declaration
        ? [node.declaration.id.name]
        : node.specifiers.map(({ exported }) => exported.name),
    );
}

/** The members of an interface, with those that it inherits. */
function membersOf(name: string): string[] {
  const file = sources.find((source) => new RegExp(`interface ${name}\\b`).test(read(source)));
  const { node } = nodesOf(file).find(
    ({ node }) => node.type === 'TSInterfaceDeclaration' && node.id.name === name,
  );
  return [...node.body.body.map(({ key }) => key.name), ...node.extends.flatMap(inheritedFrom)];
}

function inheritedFrom({ expression, typeArguments }: SyntaxNode): string[] {
  if (expression.name !== 'Omit') return membersOf(expression.name);
  const [whole, keys] = typeArguments.params;
  const omitted = (keys.types ?? [keys]).map(({ literal }) => literal.value);
  return membersOf(whole.typeName.name).filter((name) => !omitted.includes(name));
}

/** The names in the first column of the tables below a heading, and above the next of any level. */
function listedIn(heading: string): string[] {
  const cells = firstCells(section(reference, heading).split(/^#/m)[0]);
  return cells.flatMap((cell) => cell.match(/(?<=(^| )`)\w+/g) ?? []).sort();
}

test('each exported name is in the reference', () => {
  const words = wordsInCode(reference);
  expect(exportedNames()).toContain('defineApp');
  expect(exportedNames().filter((name) => !words.has(name))).toEqual([]);
});

test.each([
  ['## `<Dash>`', () => [...membersOf('CommonProps'), ...membersOf('ServerSettings'), 'app']],
  ['### `urlState`', () => [...membersOf('UrlStateSettings'), 'memoryHistory', 'useRouterHistory']],
  ['### The ref', () => membersOf('DashHandle')],
])('%s lists just the members that the source has', (heading, members) => {
  expect(listedIn(heading)).toEqual(members().sort());
});

test('each name in a table of names is exported', () => {
  const tables = reference.match(/^\| (Name|Type) .*\n(\|.*\n)+/gm).join('\n');
  // `build` and `aBlueprint` are the user's own functions, and `factory` and `instance` are objects.
  const known = [...exportedNames(), 'build', 'aBlueprint', 'factory', 'instance'];
  const listed = firstCells(tables).flatMap((cell) => cell.match(/(?<=(^| )`)\w+/g) ?? []);
  expect(listed.filter((name) => !known.includes(name))).toEqual([]);
});
