import * as v from 'valibot';
import type { Job, Result, ToolName, Views } from './types/tools.ts';
import type { Workspace } from './workspace.ts';

/** A finished job. The command prints its result; the worker keeps it and answers a panel's questions from it. */
export interface Outcome<Name extends ToolName> {
  result(): Result<Name>;
  views: Views<Name>;
}

export interface Tool<Name extends ToolName> {
  schema: v.GenericSchema<unknown, Job<Name>>;
  run(job: Job<Name>, workspace: Workspace): Outcome<Name> | Promise<Outcome<Name>>;
}

/** An object of values by name. valibot's own `record` would drop names such as `constructor`. */
export function recordOf<Value>(value: v.GenericSchema<unknown, Value>, expected: string) {
  return v.custom<Record<string, Value>>(
    (input) =>
      typeof input === 'object' &&
      input !== null &&
      !Array.isArray(input) &&
      Object.values(input).every((entry) => v.is(value, entry)),
    `must be an object of ${expected}`,
  );
}

/** The schema entries of `JobBase`. */
export const JOB_BASE_FIELDS = {
  files: v.optional(recordOf(v.string(), 'texts by file name')),
  parser: v.optional(v.picklist(['xml', 'html', 'lxml-html'])),
  encoding: v.optional(v.string()),
  recover: v.optional(v.boolean()),
  xinclude: v.optional(v.boolean()),
};
