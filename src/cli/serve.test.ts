import { once } from 'node:events';
import { symlinkSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { serveFolder } from './serve.ts';
import { serveApp } from './serve-app.ts';
import { scratchFolder } from './testing.ts';

async function start() {
  const top = scratchFolder({ 'app/index.html': 'home', 'app/sw.js': '', 'app/assets/é.wasm': '', 'private.txt': 'x' });
  const folder = join(top, 'app');
  symlinkSync(join(top, 'private.txt'), join(folder, 'link.txt'));
  const server = await serveFolder(folder, 0);
  onTestFinished(() => void server.close());
  const { address, port } = server.address();
  // Not `fetch`, which would tidy the path.
  const ask = async (path, method = 'GET') => {
    const [response] = await once(request({ host: address, port, path, method, agent: false }).end(), 'response');
    return { status: response.statusCode, ...response.headers, body: await text(response) };
  };
  return { ask, address, port, folder };
}

test('files are served on loopback with their types, and only hashed ones are cached for good', async () => {
  const { ask, address } = await start();
  expect(address).toBe('127.0.0.1');
  expect(await ask('/?a=1')).toMatchObject({ status: 200, body: 'home', 'content-type': 'text/html; charset=utf-8' });
  expect(await ask('/', 'HEAD')).toMatchObject({ status: 200, body: '', 'content-length': '4' });
  expect(await ask('/sw.js')).toMatchObject({ 'cache-control': 'no-cache', 'x-content-type-options': 'nosniff' });
  expect(await ask('/assets/%C3%A9.wasm')).toMatchObject({
    'content-type': 'application/wasm',
    'cache-control': 'max-age=31536000, immutable',
  });
});

test('nothing but the folder’s own files is served', async () => {
  const { ask } = await start();
  for (const path of ['/missing', '/assets', '/../private.txt', '/%2e%2e/private.txt', '/link.txt', '/%', '/%00']) {
    expect(await ask(path), path).toMatchObject({ status: 404 });
  }
  expect(await ask('/', 'POST')).toMatchObject({ status: 405, allow: 'GET, HEAD' });
});

test('a port in use and a missing build are explained', async () => {
  const { port, folder } = await start();
  await expect(serveApp(folder, { port, open: false })).rejects.toThrow(`Port ${port} is in use`);
  await expect(serveApp(join(folder, 'assets'), { port, open: false })).rejects.toThrow('not built');
});
