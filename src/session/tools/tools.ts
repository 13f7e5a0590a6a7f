import { CLEAN_TOOL } from './clean.ts';
import { DIFF_TOOL } from './diff.ts';
import { FORMS_TOOL } from './forms.ts';
import { LINKS_TOOL } from './links.ts';
import { QUERY_TOOL } from './query.ts';
import { SCRIPT_TOOL } from './script.ts';
import type { SessionTool } from './tool.ts';
import { TRANSFORM_TOOL } from './transform.ts';
import { VALIDATE_TOOL } from './validate.ts';

const TOOLS: SessionTool[] = [
  QUERY_TOOL,
  TRANSFORM_TOOL,
  CLEAN_TOOL,
  LINKS_TOOL,
  FORMS_TOOL,
  DIFF_TOOL,
  VALIDATE_TOOL,
  SCRIPT_TOOL,
];

export const SESSION_TOOLS: ReadonlyMap<string, SessionTool> = new Map(TOOLS.map((tool) => [tool.id, tool]));
