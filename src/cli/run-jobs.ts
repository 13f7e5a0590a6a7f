import { once } from 'node:events';
import type { Readable, Writable } from 'node:stream';
import type { AnswerLine } from './answer-line.ts';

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

/** One JSON job a line in, one JSON result a line out. Blank lines are passed over. */
export async function runJobs(input: Readable, output: Writable, answer: AnswerLine): Promise<void> {
  for await (const line of linesOf(input)) {
    // Trimming also takes off a byte-order mark.
    const job = line.trim();
    if (job === '') continue;
    if (!output.write(`${await answer(job)}\n`)) await once(output, 'drain');
  }
}
