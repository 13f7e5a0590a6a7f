import { DIFF_EXAMPLES } from './diff-examples.ts';
import type { Example } from './example.ts';
import { PAGE_EXAMPLES } from './page-examples.ts';
import { QUERY_EXAMPLES } from './query-examples.ts';
import { SCRIPT_EXAMPLES } from './script-examples.ts';
import { TRANSFORM_EXAMPLES } from './transform-examples.ts';
import { VALIDATE_EXAMPLES } from './validate-examples.ts';

export const EXAMPLES: Example[] = [
  ...QUERY_EXAMPLES,
  ...TRANSFORM_EXAMPLES,
  ...PAGE_EXAMPLES,
  ...DIFF_EXAMPLES,
  ...VALIDATE_EXAMPLES,
  ...SCRIPT_EXAMPLES,
];
