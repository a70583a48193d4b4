import { type Props, readPath } from '@dash-weft/core';
import {
  type ComponentType,
  createElement,
  type FunctionComponent,
  useEffect,
  useRef,
} from 'react';
import { useSyncExternalStore } from 'use-sync-external-store/shim';
import { cleanUrl } from '../../page/clean-url';
import type { InnerAddress } from './inner-address';
import { ACTIVE_RULES, isActive } from './nav-link';

type Components = Record<string, Record<string, unknown>>;
type LocationProps = Props & { setProps(props: Props): void };

const PARTS = ['pathname', 'search', 'hash', 'href'] as const;

/** The components that read the browser's address, made to read the app's. The host's own come first. */
export function followingAddress(address: InnerAddress, own: Components = {}): Components {
  const all: Components = {
    ...own,
    dash_core_components: { Location: locationOf(address), ...own.dash_core_components },
  };
  for (const namespace of Object.keys(ACTIVE_RULES)) {
    if (own[namespace]?.NavLink) continue;
    let made: unknown;
    // The library may load late, or never.
    const get = () => {
      const inner = readPath(window, [namespace, 'NavLink']) as ComponentType<Props> | undefined;
      made ??= inner && navLinkOf(address, namespace, inner);
      return made;
    };
    all[namespace] = Object.defineProperty({ ...own[namespace] }, 'NavLink', { get });
  }
  return all;
}

/** Stands in for dcc.Location. */
function locationOf(address: InnerAddress): FunctionComponent<LocationProps> {
  return function Location(props) {
    const seen = useRef<LocationProps>(undefined);
    useEffect(
      () =>
        address.subscribe(({ isAnnounced }) => {
          if (isAnnounced) seen.current?.setProps(partsOf(address.url));
        }),
      [],
    );
    useEffect(() => {
      const before = seen.current;
      seen.current = props;
      // A part that has not changed may be out of date, and asks for nothing.
      const asked = PARTS.filter(
        (part) =>
          typeof props[part] === 'string' &&
          props[part] !== before?.[part] &&
          props[part] !== address.url[part],
      );
      // As it mounts, a Location moves only by loading a page: that is how apps redirect.
      if (asked.length && (before || (props.refresh ?? true) === true)) go(address, props, asked);
      const missing = Object.entries(partsOf(address.url)).filter(([part]) => props[part] == null);
      if (missing.length) props.setProps(Object.fromEntries(missing));
    });
    return null;
  };
}

function partsOf(url: URL): Props {
  return Object.fromEntries(PARTS.map((part) => [part, url[part]]));
}

function go(address: InnerAddress, props: LocationProps, asked: readonly string[]): void {
  const { refresh = true, setProps } = props;
  const href = asked.includes('href') ? (props.href as string) : address.url.href;
  if (cleanUrl(href) !== href || !URL.canParse(href, address.url)) {
    setProps({ _dash_error: new Error(`Dangerous link detected: ${href}`) });
    return;
  }
  const url = new URL(href, address.url);
  if (!asked.includes('href'))
    for (const part of asked) Object.assign(url, { [part]: props[part] });
  if (url.href === address.url.href && !asked.includes('href')) return;
  if (refresh === true || url.origin !== address.url.origin) address.visit(url);
  else address.move(url, { isAnnounced: refresh === 'callback-nav' });
}

function navLinkOf(address: InnerAddress, namespace: string, inner: ComponentType<Props>) {
  function NavLink(props: Props) {
    const url = useSyncExternalStore(address.subscribe, () => address.url);
    return createElement(inner, { ...props, active: isActive(namespace, props, url) });
  }
  // What the library tells the renderer, such as which props persist.
  const statics = Object.entries(inner).filter(([name]) => /^(dash|defaultProps)/.test(name));
  return Object.assign(NavLink, Object.fromEntries(statics));
}
