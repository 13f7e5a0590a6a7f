import { addFiles, changeSettings, fileNamed, useSession } from '../store.ts';
import { SCRIPT_TOOL } from '../tools/script.ts';
import rules from './delivery.sch?raw';
import delivery from './delivery.xml?raw';
import schema from './delivery.xsd?raw';
import { DIFF_EXAMPLES } from './diff-examples.ts';
import feed from './field-notes.xml?raw';
import orders from './orders.xml?raw';
import { PAGE_EXAMPLES } from './page-examples.ts';
import { SCRIPT_EXAMPLES } from './script-examples.ts';
import shop from './seed-shop.html?raw';
import { TRANSFORM_EXAMPLE } from './transform-example.ts';

export interface Example {
  label: string;
  description: string;
  files: { name: string; content: string; baseUrl?: string }[];
  tool: string;
  /** Settings refer to files by id, so those that do are made once the files are open. */
  settings: Record<string, unknown> | ((idOf: (name: string) => string | undefined) => object);
  /** The name of the one among its files that becomes the session's extensions file. */
  extensions?: string;
}

const ORDERS = { name: 'orders.xml', content: orders };

const TOTALS = `for $order in //order
let $total := sum($order/line/(@quantity * @price))
order by $total descending
return <total order="{$order/@id}">{format-number($total, '0.00')}</total>`;

export const EXAMPLES: Example[] = [
  {
    label: 'Filter XML with XPath',
    description: 'Lines worth over 20 in orders that have shipped',
    files: [ORDERS],
    tool: 'query',
    settings: { language: 'xpath1', xpath: "//order[@status = 'shipped']/line[@quantity * @price > 20]" },
  },
  {
    label: 'Scrape a page with CSS',
    description: 'Links to the products that are in stock',
    files: [{ name: 'seed-shop.html', content: shop }],
    tool: 'query',
    settings: { language: 'css', css: '.product:not(:has(.sold-out)) h2 a::attr(href)' },
  },
  {
    label: 'Query a feed with namespaces',
    description: 'Atom entries from north of the 57th parallel',
    files: [{ name: 'field-notes.xml', content: feed }],
    tool: 'query',
    settings: { language: 'xpath1', xpath: '//atom:entry[geo:lat > 57]/atom:title' },
  },
  {
    label: 'Sum and sort with XQuery',
    description: 'A new element for each order’s total',
    files: [ORDERS],
    tool: 'query',
    settings: { language: 'xpath3', xpath: TOTALS },
  },
  TRANSFORM_EXAMPLE,
  ...PAGE_EXAMPLES,
  ...DIFF_EXAMPLES,
  {
    label: 'Validate against schemas',
    description: 'An XSD and Schematron rules, with five problems to mend',
    files: [
      { name: 'delivery.xml', content: delivery },
      { name: 'delivery.xsd', content: schema },
      { name: 'delivery.sch', content: rules },
    ],
    tool: 'validate',
    settings: (idOf) => ({ document: idOf('delivery.xml'), schema: '', embeddedRules: false, phase: '' }),
  },
  ...SCRIPT_EXAMPLES,
];

/** The example's files join the user's own, and replace none. */
export function openExample({ files, tool, settings, extensions }: Example): void {
  const ids = new Map(
    files.map((file) => {
      const open = fileNamed(file.name);
      return [file.name, (open?.content === file.content ? open : addFiles([file])[0]).id];
    }),
  );
  changeSettings(tool, typeof settings === 'function' ? settings((name) => ids.get(name)) : settings);
  if (extensions) changeSettings(SCRIPT_TOOL.id, { extensions: ids.get(extensions) });
  useSession.setState({ activeTool: tool, activeFile: ids.get(files[0].name) });
}
