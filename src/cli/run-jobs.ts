import { once } from 'node:events';
import type { Readable, Writable } from 'node:stream';
import { toJobError } from '../engine/errors.ts';
import { Engine } from '../engine/jobs/engine.ts';
import { FolderFiles } from './files.ts';

/** Splits at line feeds alone: `readline` also splits at U+2028, which JSON allows inside a string. */
async function* linesOf(input: Readable): AsyncGenerator<string> {
  let pending = '';
  for await (const chunk of input.setEncoding('utf8') as AsyncIterable<string>) {
    const [first, ...rest] = chunk.split('\n');
    pending += first;
    for (const next of rest) {
      yield pending;
      pending = next;
    }
  }
  yield pending;
}

async function answerLine(engine: Engine, line: string): Promise<string> {
  let job: unknown;
  try {
    job = JSON.parse(line);
  } catch (error) {
    const message = `A job is one line of JSON, and this is not: ${(error as Error).message}`;
    return JSON.stringify({ ok: false, error: { kind: 'job', message } });
  }
  try {
    return JSON.stringify(await engine.answer(job));
  } catch (error) {
    return JSON.stringify({ ok: false, error: toJobError(error) });
  }
}

/** One JSON job a line in, one JSON result a line out. Blank lines are passed over. */
export async function runJobs(input: Readable, output: Writable, folder: string): Promise<void> {
  const files = new FolderFiles(folder);
  const engine = new Engine(files.read);
  for await (const line of linesOf(input)) {
    // Trimming also takes off a byte-order mark.
    const job = line.trim();
    if (job === '') continue;
    files.startJob();
    if (!output.write(`${await answerLine(engine, job)}\n`)) await once(output, 'drain');
  }
}
