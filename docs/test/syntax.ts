import { parseSync } from 'vite';
import { read } from './files';

// biome-ignore lint/suspicious/noExplicitAny: a node of any kind in the syntax tree
export type SyntaxNode = Record<string, any>;

/** Each node of a TypeScript file, with the nodes that it is inside. */
export function nodesOf(file: string): { node: SyntaxNode; parents: SyntaxNode[] }[] {
  const found = [];
  const visit = (node: SyntaxNode, parents: SyntaxNode[]) => {
    found.push({ node, parents });
    for (const child of Object.values(node).flat()) {
      if (child?.type) visit(child, [...parents, node]);
    }
  };
  visit(parseSync(file, read(file)).program, []);
  return found;
}
