import type { DocumentReference, Questions } from '../../src/engine/jobs/types/inspect.ts';
import type { Job, ToolName, Views } from '../../src/engine/jobs/types/tools.ts';
import type { Bridge } from './bridge.ts';

export type ArgumentOf<Method> = Method extends (...parameters: infer List) => unknown
  ? List extends []
    ? undefined
    : List[0]
  : never;
export type AnswerOf<Method> = Method extends (argument: never) => infer Value ? Awaited<Value> : never;

/** A finished job, whose outcome stays in the worker until it is released. */
export interface Run<Name extends ToolName> {
  job: Job<Name>;
  milliseconds: number;
  view<View extends keyof Views<Name> & string>(
    name: View,
    argument: ArgumentOf<Views<Name>[View]>,
    signal?: AbortSignal,
  ): Promise<AnswerOf<Views<Name>[View]>>;
  release(): void;
}

/** The typed face of the bridge. */
export class EngineClient {
  readonly #bridge: Bridge;
  #runCount = 0;

  constructor(bridge: Bridge) {
    this.#bridge = bridge;
  }

  ask<Name extends keyof Questions>(
    about: DocumentReference,
    name: Name,
    argument: ArgumentOf<Questions[Name]>,
    signal?: AbortSignal,
  ): Promise<AnswerOf<Questions[Name]>> {
    return this.#bridge.call({ type: 'ask', about, name, argument }, signal) as Promise<AnswerOf<Questions[Name]>>;
  }

  async run<Name extends ToolName>(job: Job<Name>, signal?: AbortSignal): Promise<Run<Name>> {
    // Parsing is a call of its own, which a newer job does not interrupt. A script may never open its document.
    if ('document' in job && job.tool !== 'script' && job.document !== undefined) {
      const { document, parser, encoding, recover, xinclude } = job;
      await this.ask({ document, parser, encoding, recover, xinclude }, 'load', undefined, signal);
    }
    const run = ++this.#runCount;
    const release = () => this.#bridge.release(run);
    try {
      const milliseconds = Number(await this.#bridge.call({ type: 'run', run, job }, signal));
      const view = (name: string, argument: unknown, viewSignal?: AbortSignal) =>
        this.#bridge.call({ type: 'view', run, name, argument }, viewSignal);
      return { job, milliseconds, view: view as Run<Name>['view'], release };
    } catch (failure) {
      release();
      throw failure;
    }
  }

  stop(): void {
    this.#bridge.stop();
  }
}
