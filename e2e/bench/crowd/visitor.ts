import { DashTransport, Engine, parseCallbacks, Server } from '../../../packages/core/src';

/** A page with no browser: the real engine and transport, and a jar for its cookies. */
export async function visit(base) {
  const jar = new Map();
  const send = async (url, init = {}) => {
    const Cookie = [...jar.values()].join('; ');
    const headers = { ...init.headers, Cookie, 'Accept-Encoding': 'gzip, br' };
    const response = await fetch(url, { ...init, headers });
    for (const [pair] of response.headers.getSetCookie().map((line) => line.split(';')))
      jar.set(pair.split('=')[0], pair);
    return response;
  };
  const page = await (await send(base)).text();
  const config = JSON.parse(page.match(/id="_dash-config"[^>]*>(.*?)<\/script>/s)[1]);
  let waiting;
  let server;
  let transport;
  const engine = new Engine({
    transport(own) {
      server = new Server({
        config,
        base,
        hooks: {},
        fetch: send,
        cookie() {},
        signal: own.signal,
      });
      transport = new DashTransport(server, own, {});
      return transport;
    },
    extensions: () => [
      { idle: () => waiting?.resolve(), ended: ({ error }) => error && waiting?.reject(error) },
    ],
  });
  engine.setCallbacks(parseCallbacks(await server.getJson('_dash-dependencies')));
  engine.load(await transport.getLayout({}));
  return {
    /** Writes a Store, and waits until all that follows is done. */
    act: (id, data) =>
      new Promise((resolve, reject) => {
        waiting = { resolve, reject };
        engine.setProps(engine.tree.ids.byKey.get(id), { data });
      }),
    leave: () => engine.stop(),
  };
}
