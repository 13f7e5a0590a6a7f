import club from './club.html?raw';
import contacts from './contacts.txt?raw';
import type { Example } from './example.ts';
import { ORDERS } from './first-example.ts';

const FUNCTIONS = `functionNamespace('urn:shop', 'shop').define({
  /** The worth of some lines. A node-set arrives as an array. */
  worth: (context, lines: Element[]) =>
    lines.reduce((sum, line) => sum + Number(line.get('quantity')) * Number(line.get('price')), 0),
});
`;

export const SCRIPT_EXAMPLES: Example[] = [
  {
    label: 'Extract contacts with a script',
    description: 'hCards from a page, into a table',
    files: [
      { name: 'club.html', content: club },
      { name: 'contacts.ts', content: contacts },
    ],
    tool: 'script',
    settings: { script: 'contacts.ts' },
  },
  {
    label: 'Call your own function from XPath',
    description: 'Orders by their worth, which XPath 1.0 cannot sum',
    files: [ORDERS, { name: 'shop.ts', content: FUNCTIONS }],
    tool: 'query',
    settings: { language: 'xpath1', xpath: '//order[shop:worth(line) > 50]' },
    extensions: 'shop.ts',
  },
];
