import { type Props, readPath } from '@dash-weft/core';

type Rule = (at: URL, href: string) => boolean;

const pathOf = (url: URL) => url.pathname.replace(/\/$/, '');
const targetOf = (at: URL, href: string) => new URL(href, at.origin);
const queryOf = (url: URL) => JSON.stringify([...url.searchParams].sort());
const isSamePath: Rule = (at, href) => pathOf(at) === pathOf(targetOf(at, href));

/** What each text in a NavLink's `active` means, by library. They differ over slashes. */
export const ACTIVE_RULES: Record<string, Record<string, Rule>> = {
  dash_bootstrap_components: {
    exact: (at, href) => at.pathname === href,
    partial: (at, href) => at.pathname.startsWith(href),
  },
  dash_mantine_components: {
    exact: isSamePath,
    partial: (at, href) =>
      isSamePath(at, href) || at.pathname.startsWith(`${pathOf(targetOf(at, href)) || '/'}/`),
    'exact-with-search': (at, href) =>
      isSamePath(at, href) && queryOf(at) === queryOf(targetOf(at, href)),
  },
};

/** The value for `active` that leaves the library no reason to look at the browser's address. */
export function isActive(namespace: string, { active, href }: Props, at: URL): unknown {
  const rule = readPath(ACTIVE_RULES, [namespace, String(active)]) as Rule | undefined;
  if (!rule) return active;
  return typeof href === 'string' && href !== '' && URL.canParse(href, at) && rule(at, href);
}
