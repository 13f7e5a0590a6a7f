import type { QueryJob, QueryResult, QueryViews } from './query.ts';

/**
 * Each tool's job, its whole result (what `treebench run` prints), and its views: the questions that a panel may ask
 * of a result that stays in the worker. A view takes at most one argument and gives plain data.
 */
export interface ToolTypes {
  query: { job: QueryJob; result: QueryResult; views: QueryViews };
}

export type ToolName = keyof ToolTypes;
export type Job<Name extends ToolName = ToolName> = ToolTypes[Name]['job'];
export type Result<Name extends ToolName = ToolName> = ToolTypes[Name]['result'];
export type Views<Name extends ToolName = ToolName> = ToolTypes[Name]['views'];
