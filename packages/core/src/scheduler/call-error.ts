import { describeCallback } from '../graph/callback';
import type { Problem } from '../store/problems';
import { isFailure } from '../transport/failure';
import type { Payload } from '../transport/transport';
import { type Request, triggerKeys } from './request';

/** Words a failed call for the developer. There is no payload if it failed before it was made. */
export function describeError(
  request: Request,
  payload: Payload | undefined,
  error: unknown,
): Problem {
  const { callback } = request.instance;
  const { clientside_function: script, no_output } = callback.spec;
  let message = no_output
    ? `Callback error with no output from input ${triggerKeys(request.triggers).join(', ')}`
    : `Callback error updating ${describeCallback(callback)}`;
  if (script) message += ` via clientside function ${script.namespace}.${script.function_name}`;
  if (isFailure(error) && error.status) {
    return {
      side: 'backEnd',
      message,
      summary: error.message,
      detail: error.body || error.message,
    };
  }
  if (!(error instanceof Error)) return { side: 'backEnd', message, summary: String(error) };
  // Errors from before the call, and a server that did not answer, speak for themselves.
  if (!payload || isFailure(error)) {
    return {
      side: 'backEnd',
      message: error.message,
      summary: message,
      cause: isFailure(error) ? undefined : error,
    };
  }
  return { side: 'backEnd', message, summary: error.message, detail: error.stack, cause: error };
}
