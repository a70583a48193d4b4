/** A message for the person who uses the app. */
export interface Notice {
  kind: 'unreachable' | 'session' | 'redeployed' | 'link' | 'done';
  text: string;
}
