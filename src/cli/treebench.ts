#!/usr/bin/env node
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { version } from '../../package.json';
import { JobThread } from './job-thread.ts';
import { runJobs } from './run-jobs.ts';
import { serveApp } from './serve-app.ts';
import { EXIT, HELP, UsageError } from './usage.ts';

const OPTIONS = {
  port: { type: 'string' },
  'no-open': { type: 'boolean' },
  text: { type: 'boolean' },
  out: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean' },
} as const;

function readArguments() {
  try {
    return parseArgs({ options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw new UsageError(`${(error as Error).message.replace(/\.\s.*/s, '')}. See “treebench --help”.`);
  }
}

function readPort(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new UsageError(`--port takes a number from 0 to 65535, not “${text}”.`);
}

/** An option that would do nothing is a mistake. */
function allowOnly(allowed: readonly string[], given: object, use: string): void {
  const stray = Object.keys(given).find((name) => !allowed.includes(name));
  if (stray) throw new UsageError(`--${stray} does not go with ${use}. See “treebench --help”.`);
}

async function main(): Promise<void> {
  const { values, positionals } = readArguments();
  const [command, ...operands] = positionals;
  if (values.help) return console.log(HELP);
  if (values.version) return console.log(version);
  if (command === undefined) {
    allowOnly(['port', 'no-open'], values, 'serving the app');
    const folder = fileURLToPath(new URL('../app', import.meta.url));
    return serveApp(folder, { port: readPort(values.port), open: !values['no-open'] });
  }
  if (command !== 'run') throw new UsageError(`There is no command “${command}”. See “treebench --help”.`);
  const [sessionFile, ...documents] = operands;
  if (sessionFile === undefined) {
    allowOnly([], values, 'jobs on standard input');
    const thread = new JobThread(new URL('./job-worker.js', import.meta.url), process.cwd());
    return runJobs(process.stdin, process.stdout, thread.answer).finally(() => thread.stop());
  }
  allowOnly(values.text ? ['text'] : ['out'], values, values.text ? '--text' : 'running a session');
  if (values.out === '') throw new UsageError('--out takes a folder’s name.');
  const { runSession } = await import('./run-session.ts');
  process.exitCode = await runSession({ sessionFile, documents, ...values }, process.stdout, process.stderr);
}

// A reader that has had enough, such as `head`, closes the pipe.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit();
});

try {
  await main();
} catch (error) {
  if (!(error instanceof UsageError)) throw error;
  console.error(`treebench: ${error.message}`);
  process.exitCode = EXIT.usage;
}
