import * as v from 'valibot';
import type { Tool } from '../../jobs/tool.ts';
import type { CleanResult, CleanViews } from '../../jobs/types/clean.ts';
import type { Workspace } from '../../jobs/workspace.ts';
import { PAGE_JOB_FIELDS, type PageJob, withWarnings } from '../page.ts';
import { AUTOLINK_OPTIONS, CLEAN_OPTIONS, WORD_BREAK_OPTIONS } from './schemas.ts';
import { runSteps, type Steps } from './steps.ts';
import { cleanViews } from './views.ts';

function outcomeOf(job: PageJob, steps: Steps, workspace: Workspace): { views: CleanViews; result(): CleanResult } {
  const cleaned = runSteps(job, steps, workspace);
  return {
    views: cleanViews(cleaned),
    result: () => withWarnings({ output: cleaned.output }, cleaned.document.problems),
  };
}

export const cleanTool: Tool<'clean'> = {
  schema: v.object({
    ...PAGE_JOB_FIELDS,
    tool: v.literal('clean'),
    // A union would hide which option is wrong.
    options: v.optional(v.lazy((input) => (input === false ? v.literal(false) : CLEAN_OPTIONS))),
    autolink: v.optional(AUTOLINK_OPTIONS),
    wordBreak: v.optional(WORD_BREAK_OPTIONS),
  }),
  run: (job, workspace) => outcomeOf(job, job, workspace),
};

export const autolinkTool: Tool<'autolink'> = {
  schema: v.object({ ...PAGE_JOB_FIELDS, tool: v.literal('autolink'), options: v.optional(AUTOLINK_OPTIONS) }),
  run: (job, workspace) => outcomeOf(job, { options: false, autolink: job.options ?? {} }, workspace),
};

export const wordBreakTool: Tool<'wordBreak'> = {
  schema: v.object({ ...PAGE_JOB_FIELDS, tool: v.literal('wordBreak'), options: v.optional(WORD_BREAK_OPTIONS) }),
  run: (job, workspace) => outcomeOf(job, { options: false, wordBreak: job.options ?? {} }, workspace),
};
