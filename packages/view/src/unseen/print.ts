import { type Call, fromResponse, type Server, type Updates } from '@dash-weft/core';

/**
 * A call that blocks until it is answered. A browser prints as soon as `beforeprint` returns, so
 * nothing else can bring a result in time. Throws unless the reply is a plain result.
 */
export function callBlocking(server: Server, payload: Call['payload']): Updates {
  const { options } = server;
  const { fetch } = options;
  const request = new XMLHttpRequest();
  // The server's own `update` adds the address, the CSRF token and the JWT.
  options.fetch = async (url, { headers, body }) => {
    request.open('POST', url, false);
    for (const [name, value] of new Headers(headers)) request.setRequestHeader(name, value);
    request.send(body as string);
    return new Response();
  };
  try {
    options.hooks.request_pre?.(payload);
    server.update(JSON.stringify(payload)).catch(() => {});
  } finally {
    options.fetch = fetch;
  }
  if (request.status === 204) return new Map();
  const { response, sideUpdate } = JSON.parse(request.responseText);
  options.hooks.request_post?.(payload, response);
  return new Map([...fromResponse(sideUpdate ?? {}), ...fromResponse(response)]);
}
