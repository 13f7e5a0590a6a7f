import content from './allotment.html?raw';
import type { Example } from './examples.ts';

const files = [{ name: 'allotment.html', content, baseUrl: 'https://mill-lane.example/plots/' }];

export const PAGE_EXAMPLES: Example[] = [
  {
    label: 'Clean a page',
    description: 'What lxml’s cleaner removes, and why',
    files,
    tool: 'clean',
    settings: { clean: true, cleanOptions: {} },
  },
  {
    label: 'Rewrite a page’s links',
    description: 'Make them absolute, and drop tracking parameters',
    files,
    tool: 'links',
    settings: { text: '', show: 'all', absolute: true, rules: [{ find: '\\?utm_[^#]*', replace: '', regex: true }] },
  },
  {
    label: 'Fill in a form',
    description: 'The request that it sends, as curl, fetch or Python',
    files,
    tool: 'forms',
    settings: { form: 0 },
  },
];
