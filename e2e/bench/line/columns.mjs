const THREADS = ['--workers', '2', '--threads', '4'];
/** gunicorn's default worker serves one request at a time, and then closes the connection. */
const SYNC = ['--workers', '2'];

/** `setup` is what `serve.py` does to the app. */
export const COLUMNS = {
  stock: { title: 'Dash 4.5', setup: 'stock', workers: THREADS },
  compress: { title: '`Dash(compress=True)`', setup: 'compress', workers: THREADS },
  weft: { title: '`Weft()`', setup: 'weft', workers: THREADS },
  fast: { title: '`fast=True`', setup: 'fast', workers: THREADS },
  url: { title: '`fast=True, url_state=True`', setup: 'url', workers: THREADS },
  'sync-stock': { setup: 'stock', workers: SYNC },
  'sync-fast': { setup: 'fast', workers: SYNC },
};
