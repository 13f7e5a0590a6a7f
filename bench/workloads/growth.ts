import { Engine } from '../../src/engine/jobs/engine.ts';
import { EVERY_JOB, filesAround, sideBySide } from '../../src/engine/jobs/testing.ts';
import { liveMemory } from '../heap.ts';
import { median } from '../statistics.ts';
import type { FigureGroup } from '../workload.ts';

const RUNS = 3;

/** From text to the whole result, in an engine that has parsed nothing. */
async function timedRun(job: object, files: Map<string, string>) {
  const start = performance.now();
  const engine = new Engine((name) => files.get(name));
  const outcome = await engine.run(job);
  return { kept: [engine, outcome, outcome.result()], milliseconds: performance.now() - start };
}

async function memoryHeld(job: object, files: Map<string, string>): Promise<number> {
  const { kept } = await timedRun(job, files);
  const holding = liveMemory();
  kept.length = 0;
  await new Promise(setImmediate);
  return holding - liveMemory();
}

export const growth: FigureGroup = {
  title: 'Every tool, on 20,000 siblings (2.6 MB) and on a tenth',
  async *figures() {
    const [small, large] = [2000, 20_000].map((count) => filesAround(sideBySide(count)));
    const figure = (name: string, unit: string, value: number, tenth: number) =>
      ({ name, unit, value, peer: { name: 'a tenth', value: tenth }, target: 12 }) as const;
    for (const { label, job } of EVERY_JOB) {
      // These runs also warm the code up.
      const [little, much] = [await memoryHeld(job, small), await memoryHeld(job, large)];
      const short: number[] = [];
      const long: number[] = [];
      while (long.length < RUNS) {
        short.push((await timedRun(job, small)).milliseconds);
        long.push((await timedRun(job, large)).milliseconds);
      }
      yield figure(`${label}: time`, 'ms', median(long), median(short));
      yield figure(`${label}: memory held by the trees and the result`, 'MB', much, little);
    }
  },
};
