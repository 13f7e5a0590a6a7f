import * as v from 'valibot';
import { EngineError, toJobError } from '../errors.ts';
import { Cache, type ReadFile } from './cache.ts';
import { normalizeFileName } from './file-names.ts';
import type { Outcome, Tool } from './tool.ts';
import { TOOLS } from './tools.ts';
import type { Answer } from './types/common.ts';
import type { Result, ToolName } from './types/tools.ts';
import { Workspace } from './workspace.ts';

function toolNameOf(job: unknown): keyof typeof TOOLS {
  const name = typeof job === 'object' && job !== null && 'tool' in job ? job.tool : undefined;
  if (typeof name === 'string' && Object.hasOwn(TOOLS, name)) return name as keyof typeof TOOLS;
  throw new EngineError('job', `A job is an object whose “tool” is one of: ${Object.keys(TOOLS).join(', ')}.`);
}

function describeIssue(issue: v.BaseIssue<unknown>): string {
  const field = v.getDotPath(issue);
  if (issue.input === undefined) return `The job needs the field “${field}”.`;
  if (issue.expected === 'never') return `The job has an unknown field, “${field}”.`;
  if (issue.type === 'custom' || issue.type === 'check') return `The job’s “${field}” ${issue.message}.`;
  return `The job’s “${field}” must be ${issue.expected}, not ${issue.received}.`;
}

/** Runs jobs, for the worker and the command alike, and keeps parsed files between them. */
export class Engine {
  readonly #read: ReadFile;
  readonly #cache = new Cache();

  /** `read` gives the files that a job does not bring itself. */
  constructor(read: ReadFile = () => undefined) {
    this.#read = read;
  }

  workspace(files: Record<string, string> = {}): Workspace {
    const own = new Map(Object.entries(files).map(([name, text]) => [normalizeFileName(name), text]));
    return new Workspace((name) => own.get(name) ?? this.#read(name), this.#cache);
  }

  /** Frees what was made from a file that has changed or gone. */
  forget(name: string): void {
    this.#cache.forget(normalizeFileName(name));
  }

  /** Checks a job and runs it. Throws when it fails. */
  async run(input: unknown): Promise<Outcome<ToolName>> {
    const tool = (await TOOLS[toolNameOf(input)]()) as Tool<ToolName>;
    const job = v.safeParse(tool.schema, input);
    if (!job.success) throw new EngineError('job', describeIssue(job.issues[0]));
    return tool.run(job.output, this.workspace(job.output.files));
  }

  /** The whole result of a job, or its error, as data. */
  async answer(input: unknown): Promise<Answer<Result>> {
    try {
      return { ok: true, ...(await this.run(input)).result() };
    } catch (error) {
      return { ok: false, error: toJobError(error) };
    }
  }
}
