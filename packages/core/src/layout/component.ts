export type IdValue = string | number | boolean;
export type DictId = Readonly<Record<string, IdValue>>;
export type Id = string | DictId;
export type Props = Record<string, unknown>;
export type Path = readonly (string | number)[];

/** One component of a layout, as Dash sends it. */
export interface Component {
  namespace: string;
  type: string;
  props: Props;
  /** Set by `dash.remount()`. */
  _dashprivate_remount?: boolean;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isComponent(value: unknown): value is Component {
  return isRecord(value) && 'type' in value && 'namespace' in value && isRecord(value.props);
}

/** The start of a value's JSON, for error messages. */
export function preview(value: unknown): string {
  let text: string;
  try {
    text = JSON.stringify(value) ?? String(value);
  } catch {
    text = String(value);
  }
  return text.length > 120 ? `${text.slice(0, 120)}…` : text;
}
