import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { serveFolder } from './serve.ts';
import { DEFAULT_PORT, UsageError } from './usage.ts';

const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: 'open', win32: 'explorer' };

function openBrowser(address: string): void {
  // Without a desktop there is no opener, and the printed address is enough.
  spawn(OPENERS[process.platform] ?? 'xdg-open', [address], { stdio: 'ignore', detached: true })
    .on('error', () => undefined)
    .unref();
}

async function listen(folder: string, port: number | undefined) {
  try {
    return await serveFolder(folder, port ?? DEFAULT_PORT);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const cause = code === 'EADDRINUSE' ? 'is in use' : `cannot be used (${code})`;
    if (port !== undefined) throw new UsageError(`Port ${port} ${cause}. Choose another with --port.`);
    console.error(`Port ${DEFAULT_PORT} ${cause}, so another was taken. A browser keeps saved work by port.`);
    return serveFolder(folder, 0);
  }
}

export async function serveApp(folder: string, { port, open }: { port?: number; open: boolean }): Promise<void> {
  if (!existsSync(join(folder, 'index.html'))) throw new UsageError('The app is not built. Run “npm run build”.');
  const server = await listen(folder, port);
  const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  console.log(`Treebench is at ${address}\nPress Ctrl+C to stop.`);
  if (open) openBrowser(address);
}
