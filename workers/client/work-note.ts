import type { Call } from '../protocol.ts';
import { JobFailure } from './failures.ts';

const KEY = 'treebench-at-work';

/** Milliseconds of work before it is noted. Memory takes longer to run out. */
const DELAY = 100;

const MESSAGE =
  'The tab closed while it was working on this, most likely because memory ran out. Your work was kept, and this was not started again.';

function stored<Value>(use: (storage: Storage) => Value): Value | undefined {
  try {
    return use(sessionStorage);
  } catch {
    return undefined;
  }
}

/**
 * A worker that runs out of memory takes its tab with it, and a reload would start the same work and end the same way.
 * So the tab keeps a note of the work under way, and work that is found noted at the start waits for the user.
 */
export class WorkNote {
  #fatal = stored((storage) => storage.getItem(KEY));
  #lastJob = '';
  #timer: ReturnType<typeof setTimeout> | undefined;
  #isWritten = Boolean(this.#fatal);

  /** Without a call when the worker is idle, or the page is closing in good order. */
  set(call?: Call): void {
    clearTimeout(this.#timer);
    if (this.#isWritten) stored((storage) => storage.removeItem(KEY));
    this.#isWritten = false;
    if (!call) return;
    const subject = this.#subjectOf(call);
    if (call.type === 'run') this.#lastJob = subject;
    this.#timer = setTimeout(() => {
      stored((storage) => storage.setItem(KEY, subject));
      this.#isWritten = true;
    }, DELAY);
  }

  refusal(call: Call): JobFailure | undefined {
    // A file's text can be shown, and so changed, without parsing it.
    if (!this.#fatal || (call.type === 'ask' && call.name === 'source')) return undefined;
    return this.#subjectOf(call) === this.#fatal ? new JobFailure({ kind: 'internal', message: MESSAGE }) : undefined;
  }

  allowAll(): void {
    this.#fatal = undefined;
  }

  #subjectOf(call: Call): string {
    return call.type === 'view' ? this.#lastJob : JSON.stringify(call.type === 'run' ? call.job : call.about);
  }
}
