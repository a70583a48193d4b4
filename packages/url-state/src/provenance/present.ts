import type { Tree } from '@dash-weft/core';
import { typeOf } from '@dash-weft/core/components';
import { equals } from 'ramda';
import type { Address } from '../address/address';
import { hasMoved } from '../fields/field';
import type { Fields } from '../fields/fields';
import type { Present, Setting } from './basis';

export function presentOf(
  tree: Tree,
  fields: Fields,
  address: Address,
  hasReplay: boolean,
): Present {
  const withoutOurs = (part: string) => address.withoutOurs(new URL(part, address.bar.known).href);
  const holds = (setting: Setting): boolean => {
    const { key, version, reporter, prop, value } = setting;
    if (reporter === undefined) {
      const now = fields.get(key)?.setting;
      if (!now) return false;
      return (
        (!!version && now.version === version) || equals(now.value, fields.lastOf(setting).value)
      );
    }
    const node = tree.ids.byKey.get(reporter);
    if (!node || equals(node.props[prop], value)) return !!node;
    // A dcc.Location may have reported a key before that turned out to be a tracked one.
    return (
      setting.is === 'location' && withoutOurs(`${node.props[prop]}`) === withoutOurs(`${value}`)
    );
  };
  return {
    holds,
    outdated(setting) {
      // An app that tracks a Store says that its present value is enough to draw from.
      if (setting.is === 'store') return undefined;
      const { value, hasChanged } = fields.lastOf(setting);
      // A step may bring back a value that came in between, so an equal value is not enough then.
      return (hasReplay && hasChanged) || !holds(setting) ? { ...setting, value } : undefined;
    },
    hasMoved(key) {
      const field = fields.get(key);
      // A key that no field has is of something that the reader's page will set by itself.
      return field ? hasMoved(field) : key !== '';
    },
    willTick: ({ alive, component }) =>
      alive && (typeOf(component).ticks?.(component.props).left ?? 0) > 0,
  };
}
