import type { Reply, Request, RunReply } from '../../workers/protocol.ts';
import { XML_INPUTS } from '../inputs.ts';
import { geometricMean, median } from '../statistics.ts';
import type { Figure, FigureGroup } from '../workload.ts';
import { QUERIES } from '../workloads/xpath.ts';
import { inApp } from './app.ts';

interface Run {
  milliseconds: number;
  answer: number;
}

/** Runs in the page: one document, in an engine's worker of its own and in the browser's DOM. */
function contestants({ url, text }: { url: string; text: string }) {
  const worker = new Worker(url, { type: 'module' });
  const bytes = new TextEncoder().encode(text);
  const about = { document: 'input.xml' };
  let tree: Document;
  const send = <Value>(call: Request['call'], files: Request['files'] = []) =>
    new Promise<Value>((resolve, reject) => {
      worker.onmessage = ({ data }: MessageEvent<Reply>) =>
        data.ok ? resolve(data.value as Value) : reject(new Error(data.error.message));
      worker.postMessage({ call, files, released: [] } satisfies Request);
    });
  const timed = async (work: () => number | Promise<number>): Promise<Run> => {
    const start = performance.now();
    const answer = await work();
    return { milliseconds: performance.now() - start, answer };
  };
  const view = <Value>(name: string, argument?: object) => send<Value>({ type: 'view', run: 1, name, argument });

  async function ours(expression: string): Promise<Run> {
    const job = { tool: 'query', ...about, language: 'xpath1', expression } as const;
    const { milliseconds } = await send<RunReply>({ type: 'run', run: 1, job, views: [] });
    const { total, type } = await view<{ total: number; type: string }>('summary');
    const { rows } = await view<{ rows: { text: string }[] }>('rows', { from: 0, count: 1 });
    return { milliseconds, answer: type === 'number' ? Math.round(Number(rows[0].text)) : total };
  }

  const theirs = (expression: string) =>
    timed(() =>
      /^\w+\(/.test(expression)
        ? Math.round(tree.evaluate(expression, tree, null, XPathResult.NUMBER_TYPE).numberValue)
        : tree.evaluate(expression, tree, null, XPathResult.ORDERED_NODE_SNAPSHOT_TYPE).snapshotLength,
    );

  return {
    query: async (expression: string) => [await ours(expression), await theirs(expression)],
    async parse() {
      // Sending the bytes again makes the worker forget its tree.
      const load = () =>
        send<undefined>({ type: 'ask', about, name: 'load', argument: undefined }, [['input.xml', bytes]]);
      const parsing = await timed(() => load().then(() => 0));
      const native = await timed(() => {
        tree = new DOMParser().parseFromString(new TextDecoder().decode(bytes), 'application/xml');
        return 0;
      });
      return [
        { ...parsing, answer: (await ours('count(//*)')).answer },
        { ...native, answer: (await theirs('count(//*)')).answer },
      ];
    },
    end: () => worker.terminate(),
  };
}

const RUNS = 4;
/** A peer that takes this many milliseconds is not worth waiting for again. */
const SLOW = 1500;

async function race(name: string, peer: string, round: () => Promise<Run[]>): Promise<Figure> {
  const rounds = [await round()];
  const [ours, theirs] = rounds[0];
  while (rounds.length < RUNS && theirs.milliseconds < SLOW) rounds.push(await round());
  const warm = (side: number) => median(rounds.slice(1 - RUNS).map((runs) => runs[side].milliseconds));
  return {
    name,
    unit: 'ms',
    value: warm(0),
    peer: {
      name: `${peer}; first ${ours.milliseconds.toFixed(0)} and ${theirs.milliseconds.toFixed(0)}`,
      value: warm(1),
    },
    disagreement: ours.answer === theirs.answer ? undefined : `${ours.answer} and ${theirs.answer}`,
  };
}

export const browserQueries: FigureGroup = {
  title: 'Parsing and XPath 1.0 on 10 MB, in Chromium’s worker',
  figures: () =>
    inApp(async function* ({ page }) {
      const url =
        page
          .workers()
          .find((worker) => worker.url().includes('/worker-'))
          ?.url() ?? '';
      const ratios: number[] = [];
      for (const [name, make] of Object.entries(XML_INPUTS)) {
        const sides = await page.evaluateHandle(contestants, { url, text: make() });
        yield await race(`Parsing ${name}`, 'DOMParser', () => sides.evaluate(({ parse }) => parse()));
        for (const expression of QUERIES[name as keyof typeof XML_INPUTS]) {
          const round = () => sides.evaluate(({ query }, text) => query(text), expression);
          const figure = await race(expression, 'document.evaluate', round);
          // The browser's clock ticks every 0.1 ms.
          ratios.push(Math.max(figure.value, 0.1) / (figure.peer?.value ?? Number.NaN));
          yield figure;
        }
        await sides.evaluate(({ end }) => end());
        await sides.dispose();
      }
      yield { name: 'Geometric mean of the queries’ ratios', unit: '', value: geometricMean(ratios) };
    }),
};
