import type { Group } from './workload.ts';
import { css } from './workloads/css.ts';
import { diff } from './workloads/diff.ts';
import { extensions } from './workloads/extensions.ts';
import { htmlTools } from './workloads/html-tools.ts';
import { parsing } from './workloads/parsing.ts';
import { siblings } from './workloads/siblings.ts';
import { validation } from './workloads/validation.ts';
import { xpath } from './workloads/xpath.ts';
import { docbook, xslt } from './workloads/xslt.ts';

/** `npm run bench -- NAME…` runs some of them. */
export const GROUPS: Record<string, Group> = {
  parsing,
  xpath,
  siblings,
  xslt,
  docbook,
  diff,
  css,
  validation,
  extensions,
  'html-tools': htmlTools,
};
