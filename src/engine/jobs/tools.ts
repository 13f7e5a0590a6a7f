import type { Tool } from './tool.ts';
import type { ToolName } from './types/tools.ts';

/** Each tool loads on first use. */
export const TOOLS: { [Name in Exclude<ToolName, 'xsltProcessor'>]: () => Promise<Tool<Name>> } = {
  query: async () => (await import('../query/tool.ts')).queryTool,
  xslt: async () => (await import('../xslt/tool.ts')).xsltTool,
  clean: async () => (await import('../html/clean/tools.ts')).cleanTool,
  autolink: async () => (await import('../html/clean/tools.ts')).autolinkTool,
  wordBreak: async () => (await import('../html/clean/tools.ts')).wordBreakTool,
  links: async () => (await import('../html/links/tool.ts')).linksTool,
  forms: async () => (await import('../html/forms/tool.ts')).formsTool,
  diff: async () => (await import('../diff/tools.ts')).diffTool,
  annotate: async () => (await import('../diff/tools.ts')).annotateTool,
  compare: async () => (await import('../diff/tools.ts')).compareTool,
  validate: async () => (await import('../validate/tool.ts')).validateTool,
  canonical: async () => (await import('../canonical/tool.ts')).canonicalTool,
  script: async () => (await import('../script/tool.ts')).scriptTool,
};
