import type { Props } from '../layout/component';

interface Transform {
  extract(value: unknown): unknown;
  apply(part: unknown, value: unknown): unknown;
}

/** What component libraries say about a type, as members of its function or class. */
export interface ComponentStatics {
  defaultProps?: Props;
  dashPersistence?: Props;
  persistenceTransforms?: Record<string, Transform & Record<string, Transform | undefined>>;
}

/** A prop, or a part of one, that a component declares as the person's own. */
export interface UserProp extends Transform {
  /** `value`, or `columns.name`. */
  name: string;
  prop: string;
}

const WHOLE: Transform = { extract: (value) => value, apply: (part) => part };

export function declaredProp(statics: ComponentStatics | undefined, props: Props, name: string) {
  return props[name] || statics?.defaultProps?.[name] || statics?.dashPersistence?.[name];
}

export function userProps(statics: ComponentStatics | undefined, props: Props): UserProp[] {
  const names = declaredProp(statics, props, 'persisted_props');
  return (Array.isArray(names) ? names : []).map((name: string) => {
    const [prop = '', part] = name.split('.');
    const transforms = statics?.persistenceTransforms?.[prop];
    const { extract, apply } = (part ? transforms?.[part] : transforms) ?? WHOLE;
    return { name, prop, extract, apply };
  });
}
