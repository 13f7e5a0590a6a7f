import type { Example } from './examples.ts';
import orders from './orders.xml?raw';
import stylesheet from './orders.xsl?raw';

export const TRANSFORM_EXAMPLE: Example = {
  label: 'Transform with XSLT',
  description: 'Orders as a web page, and what wrote each piece of it',
  files: [
    { name: 'orders.xml', content: orders },
    { name: 'orders.xsl', content: stylesheet },
  ],
  tool: 'transform',
  settings: (idOf) => ({
    document: idOf('orders.xml'),
    stylesheet: idOf('orders.xsl'),
    parameters: [],
    engine: 'treebench',
    view: 'source',
  }),
};
