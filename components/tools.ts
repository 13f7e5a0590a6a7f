import { CLEAN } from './clean/descriptor.ts';
import { DIFF } from './diff/descriptor.ts';
import { FORMS } from './forms/descriptor.ts';
import { LINKS } from './links/descriptor.ts';
import { QUERY } from './query/descriptor.ts';
import { SCRIPT } from './script/descriptor.ts';
import type { ToolDescriptor } from './shell/tool-descriptor.ts';
import { TRANSFORM } from './transform/descriptor.ts';
import { VALIDATE } from './validate/descriptor.ts';

/** The panels, in the order of their tabs. */
export const TOOLS: readonly ToolDescriptor[] = [QUERY, TRANSFORM, CLEAN, LINKS, FORMS, DIFF, VALIDATE, SCRIPT];
