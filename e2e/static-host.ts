import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';

const PATH = '/tools/treebench/';
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };

/** A plain host with the build under a sub-path. Nothing is cached, so offline only the service worker can answer. */
export async function startHost() {
  const edits = new Map<string, (text: string) => string>();
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, 'http://host');
    const name = pathname.slice(PATH.length) || 'index.html';
    const bytes = pathname.startsWith(PATH) && (await readFile(join('dist/app', name)).catch(() => undefined));
    const type = TYPES[extname(name)] ?? 'application/octet-stream';
    response.writeHead(bytes ? 200 : 404, { 'Content-Type': type, 'Cache-Control': 'no-store', Vary: 'Accept' });
    response.end(bytes ? (edits.get(name)?.(bytes.toString()) ?? bytes) : '');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}${PATH}`,
    /** Publishes a version that differs by its title. */
    release(title: string) {
      edits.set('index.html', (text) => text.replace('<title>Treebench', `<title>${title}`));
      edits.set('sw.js', (text) => text.replace(/\w+(?=","url":"index\.html")/, title));
    },
    stop() {
      server.close();
      server.closeAllConnections();
    },
  };
}
