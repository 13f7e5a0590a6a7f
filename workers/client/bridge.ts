import type { Call, FileContent, Reply, Request } from '../protocol.ts';
import { Interruption, JobFailure } from './failures.ts';

type Files = ReadonlyMap<string, FileContent>;

export interface WorkerPort {
  send(request: Request): void;
  end(): void;
}

export type StartWorker = (listener: {
  reply(reply: Reply): void;
  parsed: Observer['parsed'];
  crash(message: string): void;
}) => WorkerPort;

interface Task {
  call: Call;
  signal: AbortSignal | undefined;
  resolve(value: unknown): void;
  reject(failure: Error): void;
  hasCrashed?: boolean;
}

interface Observer {
  /** The call that the worker is at, if any. */
  busy(call: Call | undefined): void;
  /** Why a call must not be sent, if it must not. */
  refusal(call: Call): JobFailure | undefined;
  /** The fraction of a long parse that is done; nothing when there is none under way. */
  parsed(fraction: number | undefined): void;
  /** The worker died, and no call fails for it. */
  restarted(message: string): void;
}

/** The job that an outcome came from, and the files that it saw. */
interface RunRecord {
  call: Call;
  files: Files;
}

/** Milliseconds that an unwanted job may hold up the others, at least. */
const LEAST_PATIENCE = 400;

function changes(before: Files, after: Files): Request['files'] {
  const names = new Set([...before.keys(), ...after.keys()]);
  return [...names].filter((name) => before.get(name) !== after.get(name)).map((name) => [name, after.get(name)]);
}

function isLoad(call: Call): call is Call & { type: 'ask' } {
  return call.type === 'ask' && call.name === 'load';
}

/**
 * Sends calls to the worker one at a time, so that those which go stale while they wait are never sent. The only way
 * to interrupt the worker is to end it; the next call starts another and gives it what the last one had.
 */
export class Bridge {
  readonly #start: StartWorker;
  readonly #readFiles: () => Files;
  readonly #observer: Observer;
  readonly #runs = new Map<number, RunRecord>();
  #queue: Task[] = [];
  #current: { task: Task; since: number } | undefined;
  #worker: WorkerPort | undefined;
  #workerFiles: Files = new Map();
  #workerRuns = new Set<number>();
  /** The document that the worker last parsed, as JSON, until a file changes. */
  #loaded: string | undefined;
  /** A new worker would have to parse again, so it is worth waiting as long as the slowest parse took. */
  #patience = LEAST_PATIENCE;
  #deadline: ReturnType<typeof setTimeout> | undefined;

  constructor(start: StartWorker, readFiles: () => Files, observer: Observer) {
    this.#start = start;
    this.#readFiles = readFiles;
    this.#observer = observer;
  }

  /** Rejects with a `JobFailure` or an `Interruption`. Once `signal` is aborted, it gives no answer but that. */
  call(call: Call, signal?: AbortSignal): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const abandon = () => {
        reject(new Interruption('outdated'));
        if (call.type === 'run') this.release(call.run);
        this.#watchDeadline();
      };
      if (signal?.aborted) return abandon();
      signal?.addEventListener('abort', abandon);
      const settling =
        <Value>(settle: (value: Value) => void) =>
        (value: Value) => {
          signal?.removeEventListener('abort', abandon);
          settle(value);
        };
      this.#queue.push({ call, signal, resolve: settling(resolve), reject: settling(reject) });
      this.#next();
    });
  }

  release(run: number): void {
    this.#runs.delete(run);
  }

  stop(): void {
    const task = this.#current?.task;
    if (!task) return;
    // Questions outlive a stopped job. When a parse is what was stopped, they would only start it again.
    const survives = ({ call }: Task) => call.type === 'ask' && task.call.type !== 'ask';
    for (const waiting of this.#queue) if (!survives(waiting)) waiting.reject(new Interruption('stopped'));
    this.#queue = this.#queue.filter(survives);
    this.#endWorker(new Interruption('stopped'));
  }

  #next(): void {
    const before = this.#current;
    while (!this.#current) {
      const task = this.#queue.shift();
      if (!task) break;
      const refusal = this.#observer.refusal(task.call);
      if (refusal) task.reject(refusal);
      else if (!task.signal?.aborted) this.#dispatch(task);
    }
    if (!before) this.#observer.busy(this.#current?.task.call);
  }

  #dispatch(task: Task): void {
    const { call } = task;
    const files = this.#readFiles();
    if (call.type === 'view' && !this.#workerRuns.has(call.run)) {
      this.#restoreOutcome(task, this.#runs.get(call.run), files);
      return;
    }
    const changed = changes(this.#workerFiles, files);
    if (changed.length > 0) this.#loaded = undefined;
    if (isLoad(call) && JSON.stringify(call.about) === this.#loaded) {
      task.resolve(undefined);
      return;
    }
    if (call.type === 'run') this.#runs.set(call.run, { call, files });
    const released = [...this.#workerRuns].filter((run) => !this.#runs.has(run));
    for (const run of released) this.#workerRuns.delete(run);
    const request = { call, files: changed, released };
    this.#workerFiles = files;
    this.#current = { task, since: performance.now() };
    this.#worker ??= this.#startWorker();
    this.#worker.send(request);
  }

  /** The outcome went with an earlier worker. Its job gives the same again, if the files are the same. */
  #restoreOutcome(view: Task, record: RunRecord | undefined, files: Files): void {
    if (!record || changes(record.files, files).length > 0) {
      view.reject(new Interruption('outdated'));
      return;
    }
    const resolve = () => this.#queue.unshift(view);
    this.#dispatch({ call: record.call, signal: view.signal, resolve, reject: view.reject });
  }

  #startWorker(): WorkerPort {
    const worker: WorkerPort = this.#start({
      reply: (reply) => {
        if (this.#worker === worker) this.#finish(reply);
      },
      parsed: (fraction) => {
        if (this.#worker === worker) this.#observer.parsed(fraction);
      },
      crash: (cause) => {
        if (this.#worker === worker) this.#recover(`The engine stopped unexpectedly (${cause}). Your files are safe.`);
      },
    });
    return worker;
  }

  /** A job's panel shows its failure, and offers to run it again. Other calls get a second try. */
  #recover(message: string): void {
    const task = this.#current?.task;
    if (task && task.call.type !== 'run' && !task.hasCrashed) {
      this.#queue.unshift({ ...task, hasCrashed: true });
      this.#current = undefined;
    }
    if (!this.#current || task?.signal?.aborted) this.#observer.restarted(`${message} It was started again.`);
    this.#endWorker(new JobFailure({ kind: 'internal', message }));
  }

  #finish(reply: Reply): void {
    if (!this.#current) return;
    const { task, since } = this.#current;
    // After a fault, such as code that could not be loaded, the same worker might fail for ever.
    if (!reply.ok && reply.error.kind === 'internal' && task.call.type === 'run') {
      this.#endWorker(new JobFailure(reply.error));
      return;
    }
    clearTimeout(this.#deadline);
    this.#current = undefined;
    if (task.call.type === 'ask') this.#patience = Math.max(this.#patience, performance.now() - since);
    if (isLoad(task.call) && reply.ok) this.#loaded = JSON.stringify(task.call.about);
    if (task.call.type === 'run' && reply.ok) this.#workerRuns.add(task.call.run);
    if (reply.ok) task.resolve(reply.value);
    else task.reject(new JobFailure(reply.error));
    this.#next();
  }

  /** Questions take time in proportion to their document, and may finish. A job might never. */
  #watchDeadline(): void {
    const current = this.#current;
    if (!current?.task.signal?.aborted || current.task.call.type === 'ask') return;
    clearTimeout(this.#deadline);
    const left = current.since + this.#patience - performance.now();
    this.#deadline = setTimeout(() => this.#endWorker(new Interruption('outdated')), left);
  }

  #endWorker(failure: Error): void {
    clearTimeout(this.#deadline);
    this.#worker?.end();
    this.#worker = undefined;
    this.#observer.parsed(undefined);
    this.#workerFiles = new Map();
    this.#workerRuns = new Set();
    this.#patience = LEAST_PATIENCE;
    this.#current?.task.reject(failure);
    this.#current = undefined;
    this.#next();
  }
}
