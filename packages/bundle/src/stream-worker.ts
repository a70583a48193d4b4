import { shareDownlink } from '@dash-weft/core';

const connect = shareDownlink();
addEventListener('connect', (event) => {
  for (const port of (event as MessageEvent).ports) connect(port);
});
