import type { Tool } from './tool.ts';
import type { ToolName } from './types/tools.ts';

/** Each tool loads on first use. */
export const TOOLS: { [Name in ToolName]: () => Promise<Tool<Name>> } = {
  query: async () => (await import('../query/tool.ts')).queryTool,
};
