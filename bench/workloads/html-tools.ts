import { Engine } from '../../src/engine/jobs/engine.ts';
import type { Result } from '../../src/engine/jobs/types/tools.ts';
import { seededRandom } from '../inputs.ts';
import { type Group, workload } from '../workload.ts';

/** A page of stories, with the scripts, handlers, styles and embeds of a news site: 1,100 make 1 MB. */
function newsPage(stories = 1100): string {
  const { below, words } = seededRandom(4);
  const story = (
    _: unknown,
    id: number,
  ) => `<div class="story" id="s${id}" data-rank="${below(99)}"><!-- ${words(2)} -->
  <h2><a href="/stories/${id}?from=front&amp;n=${below(9)}" onclick="track(${id})">${words(4)}</a></h2>
  <img src="https://img.example/${id}.jpg" alt="${words(2)}" style="margin: ${below(9)}px" loading="lazy">
  <p>${words(24)} <em>${words(2)}</em> ${words(12)} <a href="https://site${below(50)}.example/">${words(2)}</a>.</p>
  <ul><li><a href="#s${below(stories)}">${words(1)}</a></li><li><a href="javascript:share(${id})">${words(1)}</a></li></ul>
  <story-rating stars="${below(5)}"><span>${words(1)}</span></story-rating><script>seen.push(${id});</script>
  ${
    id % 2 === 0
      ? `<form action="/vote"><input type="hidden" name="id" value="${id}"><button>${words(1)}</button></form>`
      : `<iframe src="https://video.example/${id}"></iframe><style>#s${id} { background: url(${id}.png) }</style>`
  }
</div>\n`;
  const head = '<head><meta charset="utf-8"><title>News</title><link rel="stylesheet" href="site.css"></head>';
  return `<!doctype html><html>${head}<body>\n${Array.from({ length: stories }, story).join('')}</body></html>`;
}

const SETUP = `from lxml.html import clean\ntext = open('news.html', encoding='utf-8').read()`;

export const htmlTools: Group = {
  title: 'Cleaning and links, from the text of a 1 MB page',
  workloads(save) {
    const text = newsPage();
    save('news.html', text);
    // A new engine has parsed nothing yet.
    const answer = async <Name extends 'clean' | 'links'>(tool: Name, parser: string) =>
      (await new Engine(() => text).run({ tool, document: 'news.html', parser })).result() as Result<Name>;
    return [
      ...['lxml-html', 'html'].map((parser) =>
        workload({
          name: `clean, as ${parser}`,
          target: 1.5,
          run: () => answer('clean', parser),
          answer: ({ output }) => output.split('<').length,
          lxml: { setup: SETUP, run: 'clean.clean_html(text)', answer: `len(result.split('<'))` },
        }),
      ),
      workload({
        name: 'links, as lxml-html',
        run: () => answer('links', 'lxml-html'),
        answer: ({ links }) => links.length,
        lxml: { setup: SETUP, run: 'list(html.fromstring(text).iterlinks())', answer: 'len(result)' },
      }),
    ];
  },
};
