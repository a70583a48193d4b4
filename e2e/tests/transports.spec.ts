import { which } from '../../scripts/setup.mjs';
import { expect, idle, serverFor, test, watch } from '../support/fixtures';
import { startPython, startRedis } from '../support/process.mjs';

async function runJobs(page) {
  await page.click('#job');
  await expect(page.locator('#status')).toHaveText('running');
  await expect(page.locator('#progress')).toHaveText('half');
  await expect(page.locator('#result')).toHaveText('job user None 7');
  await expect(page.locator('#progress, #status')).toHaveText(['none', 'idle']);
  await expect(page.locator('#log')).toHaveText('job0 job1 job2');
  await page.click('#long');
  await expect(page.locator('#pushed')).toHaveText('started');
  await page.click('#cancel');
  await expect(page.locator('#status')).toHaveText('idle');
  await expect(page.locator('#after')).not.toHaveAttribute('title');
}

for (const backend of ['flask', 'fastapi', 'quart']) {
  test.describe(backend, () => {
    test.describe.configure({ mode: 'default' });
    const server = serverFor(['e2e/apps/transports.py'], { env: { BACKEND: backend } });
    test.beforeEach(({ page }) => page.goto(`${server.url}/?n=7`));

    test('a stream is applied frame by frame, and what follows waits for its end', async ({
      page,
      seen,
    }) => {
      await page.click('#stream');
      await expect(page.locator('#frames')).toHaveText(/^0/);
      await expect(page.locator('#frames')).toHaveText('0 1 2');
      await expect(page.locator('#after')).toHaveText('3 frames');
      await expect(page.locator('#status')).toHaveText('idle');
      expect(seen.requests.filter(({ output }) => output === 'after.children')).toHaveLength(1);
      expect(seen.errors).toEqual([]);
    });

    test('overlap="abort" cancels a stream', async ({ page, seen }) => {
      await page.click('#endless');
      await expect(page.locator('#tick')).toHaveText(/^1:/);
      await page.click('#endless');
      await expect(page.locator('#tick')).toHaveText('2:0');
      await idle(page);
      await expect(page.locator('#tick')).toHaveText('2:0');
      expect(seen.requests.filter((body) => body.streamCancel)).toHaveLength(1);
    });

    test('background jobs on DiskCache', ({ page }) => runJobs(page));

    if (backend === 'flask') {
      test('a new job ends the one it replaces, however fast it comes', async ({ page, seen }) => {
        const queries = [];
        page.on('request', (request) => queries.push(new URL(request.url()).searchParams));
        await page.route(/_dash-update/, (route) =>
          setTimeout(() => route.continue().catch(() => {}), 300),
        );
        for (let i = 0; i < 3; i++) await page.click('#long');
        await expect.poll(() => queries.flatMap((query) => query.getAll('oldJob')).length).toBe(2);
        await expect(page.locator('#status')).toHaveText('running');
        expect(seen.errors).toEqual([]);
      });
      return;
    }

    test('a WebSocket callback reads and writes props, and opens the socket only then', async ({
      page,
    }) => {
      const sockets = [];
      page.on('websocket', (socket) => sockets.push(socket));
      await idle(page);
      expect(sockets).toHaveLength(0);
      await page.click('#socket');
      await expect(page.locator('#result, #pushed')).toHaveText(['socket user None 7', 'x is 2']);
      await expect(page.locator('#log')).toHaveText('socket0 socket1 socket2');
      await page.click('#socket');
      await expect(page.locator('#result')).toHaveText('socket user 1 7');
      expect(sockets).toHaveLength(1);
    });
  });
}

test('streams and jobs, with each request on any of several workers', async ({ page, keep }) => {
  const flags = '--workers 3 --threads 4 --preload --keep-alive 0 --bind 127.0.0.1:{port}';
  const env = { WORKERS: 3, DASH_SECRET_KEY: 'shared', PYTHONPATH: 'e2e/apps' };
  const gunicorn = ['-m', 'gunicorn', ...flags.split(' '), 'transports:server'];
  const server = await keep(startPython(gunicorn, { env }));
  const seen = watch(page);
  await page.goto(`${server.url}/?n=7`);
  await runJobs(page);
  await page.click('#stream');
  await expect(page.locator('#frames')).toHaveText('0 1 2');
  await expect(page.locator('#after')).toHaveText('3 frames');
  expect(seen.errors).toEqual([]);
});

test('background jobs on Celery with Redis', async ({ page, keep }) => {
  test.skip(!which('redis-server'), 'redis-server is not installed');
  const redis = await keep(startRedis());
  const options = { env: { REDIS_URL: `redis://127.0.0.1:${redis.port}`, PYTHONPATH: 'e2e/apps' } };
  const worker = [
    '-m',
    'celery',
    '-A',
    'transports:celery',
    'worker',
    '-c',
    '2',
    '-l',
    'info',
    '--without-mingle',
  ];
  const [server] = await Promise.all([
    keep(startPython(['-c', 'import transports; transports.app.run()'], options)),
    keep(startPython(worker, { ...options, ready: 'ready.' })),
  ]);
  const seen = watch(page);
  await page.goto(`${server.url}/?n=7`);
  await runJobs(page);
  expect(seen.errors).toEqual([]);
});
