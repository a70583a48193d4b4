type ElementClass = { prototype: Element };

/**
 * Has elements of a class load from `locate(address)` when they are given `address`. Scripts still
 * read back the address that they gave, as libraries find their other files from it.
 *
 * It must happen as the address is set. An observer would hear of it after the request was made.
 */
export function redirectAttribute(
  { prototype }: ElementClass,
  name: string,
  locate: (address: string) => string,
): void {
  const given = new WeakMap<Element, string>();
  const { setAttribute, getAttribute } = prototype;
  const redirect = (element: Element, value: unknown) => {
    const address = String(value);
    const located = locate(address);
    if (located === address) given.delete(element);
    else given.set(element, address);
    return located === address ? value : located;
  };
  prototype.setAttribute = function (this: Element, attribute, value) {
    setAttribute.call(
      this,
      attribute,
      attribute === name ? (redirect(this, value) as string) : value,
    );
  };
  prototype.getAttribute = function (this: Element, attribute) {
    const value = getAttribute.call(this, attribute);
    return attribute === name && value !== null ? (given.get(this) ?? value) : value;
  };
  const property = Object.getOwnPropertyDescriptor(prototype, name);
  Object.defineProperty(prototype, name, {
    ...property,
    get(this: Element) {
      const address = given.get(this);
      return address && /^https?:/.test(address) ? address : property?.get?.call(this);
    },
    set(this: Element, value: unknown) {
      property?.set?.call(this, redirect(this, value));
    },
  });
}

/** The same for `fetch` and `XMLHttpRequest`. */
export function redirectRequests(locate: (address: string) => string): void {
  const { fetch: send } = window;
  window.fetch = (input, init) =>
    send(input instanceof Request ? input : locate(String(input)), init);
  const open = XMLHttpRequest.prototype.open as (...args: unknown[]) => void;
  XMLHttpRequest.prototype.open = function (method: string, url: string | URL, ...rest: unknown[]) {
    open.call(this, method, locate(String(url)), ...rest);
  };
}
