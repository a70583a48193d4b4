import { expect, test } from 'vitest';
import { cleanUrl } from '../src/page/clean-url';

test.each([
  'javascript:alert(1)',
  'JaVaScRiPt:x',
  ' \u0001javascript:x',
  'java\tscr\nipt:x',
  'java\u200bscript:x',
  '&#106;avascript:x',
  '&#x6A;avascript&colon;x',
  'java&Tab;script:x',
  'vbscript:x',
])('%j is replaced', (url) => {
  expect([cleanUrl(url), cleanUrl(url, '#')]).toEqual(['about:blank', '#']);
});

test.each([
  '',
  '/a b?q=javascript:x',
  'https://example.com/é',
  'mailto:a@example.com',
  'data:image/png;base64,AA',
  '/javascript:x',
  'javascript-guide',
])('%j comes back as it is', (url) => expect(cleanUrl(url)).toBe(url));
