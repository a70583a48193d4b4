/** Adds a script or a style sheet to the page, and waits until it has loaded. */
export function addResource(
  tag: 'script' | 'link',
  attributes: Record<string, string>,
): Promise<void> {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  // Scripts then run in the order in which they were added.
  if (element instanceof HTMLScriptElement) element.async = false;
  return new Promise((resolve, reject) => {
    element.onload = () => resolve();
    element.onerror = () => {
      element.remove();
      reject(new Error(`${attributes.src ?? attributes.href} failed to load.`));
    };
    document.head.append(element);
  });
}
