import content from './allotment.html?raw';
import type { Example } from './example.ts';

const files = [{ name: 'allotment.html', content, baseUrl: 'https://mill-lane.example/plots/' }];

const COMMENT = `<div class="comment" onmouseover="track(this)">
  <p style="font-size: 40px">Slugs ate <b>all</b> my lettuce.</p>
  <p>What worked in the end: https://tips.example/slugs</p>
  <p><a href="https://pellets.example/offer">Cheap pellets</a></p>
  <img src="https://pellets.example/pixel.gif" alt="">
  <script>track(document.cookie)</script>
</div>
`;

export const PAGE_EXAMPLES: Example[] = [
  {
    label: 'Clean a page',
    description: 'What lxml’s cleaner removes, and why',
    files,
    tool: 'clean',
    settings: {},
  },
  {
    label: 'Tidy a visitor’s comment',
    description: 'Keep a few tags, and turn addresses into links',
    files: [{ name: 'comment.html', content: COMMENT }],
    tool: 'clean',
    settings: {
      cleanOptions: { allowTags: ['div', 'p', 'b', 'a'], removeUnknownTags: false, style: true, addNofollow: true },
      autolink: true,
    },
  },
  {
    label: 'Rewrite a page’s links',
    description: 'Make them absolute, and drop tracking parameters',
    files,
    tool: 'links',
    settings: { absolute: true, rules: [{ find: '\\?utm_[^#]*', replace: '', regex: true }] },
  },
  {
    label: 'List the links that leave a site',
    description: 'The scripts, frames and pages of other hosts',
    files,
    tool: 'links',
    settings: { show: 'external' },
  },
  {
    label: 'Fill in a form',
    description: 'Its fields as controls, and the values that it submits',
    files,
    tool: 'forms',
    settings: {},
  },
  {
    label: 'Turn a search into curl',
    description: 'A form’s request, with a page number added',
    files,
    tool: 'forms',
    settings: { form: 1, extras: [['page', '2']], view: 'curl' },
  },
];
