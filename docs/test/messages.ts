// Finds the notices and errors in the product's source.
import { execFileSync } from 'node:child_process';
import { pythonOf, root } from '../../scripts/setup.mjs';
import { FILES } from './files';
import { nodesOf, type SyntaxNode } from './syntax';

/** A text in the source. "…" stands for a value that is put in. */
export interface Text {
  file: string;
  text: string;
  kind: 'notice' | 'error' | 'other';
}

const SHOWS_NOTICE = /^(notice|noticed|tell)$/;
const REPORTS_ERROR = /^(\w*Error|failure|problemFrom|report|warn|note|error|fail)$/;

function textOf(node: SyntaxNode): string | undefined {
  if (node.type === 'Literal' && typeof node.value === 'string') return node.value;
  if (node.type === 'TemplateLiteral')
    return node.quasis.map(({ value }) => value.cooked).join('…');
  if (node.type !== 'BinaryExpression' || node.operator !== '+') return undefined;
  const parts = [textOf(node.left), textOf(node.right)];
  return parts.some(Boolean) ? parts.map((part) => part ?? '…').join('') : undefined;
}

const calledName = ({ callee }: SyntaxNode) => callee?.name ?? callee?.property?.name ?? '';

/** The name of the variable or the property that a node is the value of. */
const holderName = ({ type, id, key }: SyntaxNode) =>
  type === 'VariableDeclarator' ? id.name : type === 'Property' ? key.name : undefined;

function textsOfScript(file: string): Text[] {
  const nodes = nodesOf(file);
  const showsNotices =
    file.endsWith('/notice.ts') || nodes.some(({ node }) => SHOWS_NOTICE.test(calledName(node)));
  return nodes.flatMap(({ node, parents }) => {
    const text = textOf(node);
    if (!text || parents.some(textOf)) return [];
    const isError = parents.some(
      (parent) => REPORTS_ERROR.test(calledName(parent)) || holderName(parent) === 'message',
    );
    // The text of a notice is often in a table or a variable, so each sentence in its file counts.
    const isNotice = showsNotices && /^[A-Z][a-z]* \w.*[.…]$/.test(text);
    return [{ file, text, kind: isError ? 'error' : isNotice ? 'notice' : 'other' }];
  });
}

export function textsOfProduct(): Text[] {
  const sources = FILES.filter((file) => /^packages\/[^/]+\/src\//.test(file));
  const modules = sources.filter((file) => file.endsWith('.py'));
  const json = execFileSync(pythonOf(), ['docs/test/python_messages.py', ...modules], {
    cwd: root,
  });
  return [
    ...JSON.parse(json.toString()),
    ...sources.filter((file) => /\.tsx?$/.test(file)).flatMap(textsOfScript),
  ];
}
