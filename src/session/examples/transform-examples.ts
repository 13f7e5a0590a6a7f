import type { Example } from './example.ts';
import { ORDERS } from './first-example.ts';
import page from './orders.xsl?raw';
import totals from './totals.xsl?raw';

export const TRANSFORM_EXAMPLES: Example[] = [
  {
    label: 'Transform with XSLT',
    description: 'Orders as a web page, and what wrote each piece of it',
    files: [ORDERS, { name: 'orders.xsl', content: page }],
    tool: 'transform',
    settings: { document: ORDERS.name, stylesheet: 'orders.xsl' },
  },
  {
    label: 'Group with a key',
    description: 'Orders counted by their status, as CSV',
    files: [ORDERS, { name: 'totals.xsl', content: totals }],
    tool: 'transform',
    settings: { document: ORDERS.name, stylesheet: 'totals.xsl' },
  },
];
