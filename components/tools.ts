import { DIFF } from './diff/descriptor.ts';
import { QUERY } from './query/descriptor.ts';
import type { ToolDescriptor } from './shell/tool-descriptor.ts';

/** The panels, in the order of their tabs. */
export const TOOLS: readonly ToolDescriptor[] = [QUERY, DIFF];
