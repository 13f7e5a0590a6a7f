// What a first visit opens. The other examples load on demand.
import type { Example } from './example.ts';
import orders from './orders.xml?raw';

export const ORDERS = { name: 'orders.xml', content: orders };

export const FIRST_EXAMPLE: Example = {
  label: 'Filter XML with XPath',
  description: 'Lines worth over 20 in orders that have shipped',
  files: [ORDERS],
  tool: 'query',
  settings: { language: 'xpath1', xpath: "//order[@status = 'shipped']/line[@quantity * @price > 20]" },
};
