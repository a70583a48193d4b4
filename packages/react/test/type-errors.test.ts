import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';

test('each common type error is one line that names the fault', { timeout: 120_000 }, () => {
  const project = `${import.meta.dirname}/type-errors`;
  const { stdout } = spawnSync('npx', ['tsc', '-p', project, '--pretty', 'false'], {
    encoding: 'utf8',
  });
  expect(stdout.trim().split('\n')).toEqual(
    [
      'The node has no prop valeu.',
      'The node has no prop valeu.',
      "'colour' does not exist",
      "Did you mean to write 'className'?",
      "Did you mean to write 'className'?",
      "Type 'string' is not assignable to type 'number'.",
      'The result lacks the output text.',
      'The result lacks the output text.',
      'The output n must be a number.',
      'The result lacks the output n.',
      'The result lacks the output n.',
    ].map((text) => expect.stringContaining(text)),
  );
});
