import { type LayoutNode, type Props, preview } from '@dash-weft/core';
import type { ReactElement } from 'react';

type Validator = (props: Props, ...context: unknown[]) => unknown;

/** prop-types refuses to run a validator without this. Its own checker would only log, and only once. */
const SECRET = 'SECRET_DO_NOT_PASS_THIS_OR_YOU_WILL_BE_FIRED';

export function checkProps(element: ReactElement, node: LayoutNode): ReactElement {
  return <Checked node={node}>{element}</Checked>;
}

/** Throws for the component's error boundary if a prop is not of its declared type. */
function Checked({
  node,
  children,
}: {
  node: LayoutNode;
  children: ReactElement<Props>;
}): ReactElement {
  const { propTypes = {} } = children.type as { propTypes?: Record<string, Validator> };
  const { type } = node.component;
  for (const [name, validate] of Object.entries(propTypes)) {
    const fault =
      typeof validate === 'function' && validate(children.props, name, type, 'prop', null, SECRET);
    if (!(fault instanceof Error)) continue;
    const given = name in node.props ? `\nValue provided: ${preview(node.props[name])}` : '';
    const id = node.key === undefined ? '' : ` with ID "${node.key}"`;
    throw new Error(
      `Invalid argument \`${name}\` passed into ${type}${id}.\n${fault.message}${given}`,
    );
  }
  return children;
}
