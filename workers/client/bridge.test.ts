import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Bridge } from './bridge.ts';

const ask = { type: 'ask', about: { document: 'a.xml' }, name: 'status' };
const run = (number) => ({ type: 'run', run: number, job: {} });
const view = (number) => ({ type: 'view', run: number, name: 'summary' });
const done = { ok: true, value: 'done' };

function setUp() {
  const workers = [];
  const files = new Map([['a.xml', '<a/>']]);
  const start = (listener) => {
    const worker = { ...listener, requests: [], end: vi.fn(), send: (request) => worker.requests.push(request) };
    workers.push(worker);
    return worker;
  };
  const restarted = vi.fn();
  const parsed = vi.fn();
  const bridge = new Bridge(start, () => new Map(files), { busy: vi.fn(), refusal: vi.fn(), parsed, restarted });
  const call = (what) => {
    const controller = new AbortController();
    const ending = bridge.call(what, controller.signal).catch((failure) => failure.reason ?? failure.message);
    return { ending, abort: () => controller.abort() };
  };
  return { bridge, workers, files, call, parsed, restarted };
}

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

test('sends a file only when it has changed', () => {
  const { workers, files, call } = setUp();
  for (const content of ['<a/>', '<a/>', '<b/>']) {
    files.set('a.xml', content);
    call(ask);
    workers[0].reply(done);
  }
  expect(workers[0].requests.map((request) => request.files)).toEqual([[['a.xml', '<a/>']], [], [['a.xml', '<b/>']]]);
});

test('gives no answer to a call that was abandoned, and never sends one that was still waiting', async () => {
  const { workers, call } = setUp();
  const [first, second, third] = [1, 2, 3].map((number) => call(run(number)));
  first.abort();
  second.abort();
  workers[0].reply(done);
  workers[0].reply(done);
  expect(await Promise.all([first.ending, second.ending, third.ending])).toEqual(['outdated', 'outdated', 'done']);
  expect(workers[0].requests.map((request) => [request.call.run, request.released])).toEqual([
    [1, []],
    [3, [1]],
  ]);
});

test('ends the worker for a slow job that is no longer wanted, and gives the next one the files', () => {
  const { workers, call } = setUp();
  call(run(1)).abort();
  call(run(2));
  vi.advanceTimersByTime(500);
  expect(workers[0].end).toHaveBeenCalled();
  expect(workers[1].requests).toMatchObject([{ call: { run: 2 }, files: [['a.xml', '<a/>']] }]);
});

test('lets a slow parse finish, and then waits as long for a job', () => {
  const { workers, call } = setUp();
  call(ask).abort();
  vi.advanceTimersByTime(5000);
  workers[0].reply(done);
  call(run(1)).abort();
  vi.advanceTimersByTime(4000);
  expect(workers[0].end).not.toHaveBeenCalled();
  vi.advanceTimersByTime(1001);
  expect(workers[0].end).toHaveBeenCalled();
});

test('after Stop, a view runs its job again unless the files have changed', async () => {
  const { bridge, workers, files, call } = setUp();
  for (const number of [1, 2]) {
    call(run(number));
    workers[0].reply(done);
  }
  const slow = call(run(3));
  bridge.stop();
  expect(await slow.ending).toBe('stopped');
  const restored = call(view(1));
  workers[1].reply(done);
  workers[1].reply(done);
  expect(await restored.ending).toBe('done');
  expect(workers[1].requests.map((request) => request.call.type)).toEqual(['run', 'view']);
  files.set('a.xml', '<b/>');
  expect(await call(view(2)).ending).toBe('outdated');
});

test('reports a crash, and ignores what the dead worker says later', async () => {
  const { workers, call } = setUp();
  const [lost, next] = [call(run(1)), call(run(2))];
  workers[0].crash('out of memory');
  workers[0].reply({ ok: true, value: 'late' });
  workers[1].reply(done);
  expect(await lost.ending).toContain('out of memory');
  expect(await next.ending).toBe('done');
});

test('asks for a document to be parsed only when the worker may not have it', () => {
  const { workers, files, call } = setUp();
  const load = (parser) => {
    call({ ...ask, name: 'load', about: { document: 'a.xml', parser } });
    workers.at(-1).reply(done);
    return workers.at(-1).requests.length;
  };
  expect([load('xml'), load('xml'), load('html')]).toEqual([1, 1, 2]);
  files.set('a.xml', '<b/>');
  expect(load('html')).toBe(3);
  workers[0].crash('gone');
  expect([load('html'), workers.length]).toEqual([1, 2]);
});

test('replaces a worker in which a job met a fault of ours, but not one that found an error', async () => {
  const { workers, call } = setUp();
  for (const kind of ['expression', 'internal']) {
    expect(workers.length).toBeLessThan(2);
    const { ending } = call(run(1));
    workers[0].reply({ ok: false, error: { kind, message: kind } });
    expect(await ending).toBe(kind);
  }
  call(run(2));
  expect(workers[1].requests[0].files).toEqual([['a.xml', '<a/>']]);
});

test('a question outlives one crash, which is told, but not two', async () => {
  const { workers, call, restarted } = setUp();
  const { ending } = call(ask);
  workers[0].crash('first');
  expect(workers[1].requests).toEqual(workers[0].requests);
  workers[1].crash('second');
  expect(await ending).toContain('second');
  expect(restarted.mock.calls).toEqual([[expect.stringContaining('first')]]);
});

test('passes on the progress of a parse, which ends with its worker', () => {
  const { bridge, workers, call, parsed } = setUp();
  call(ask);
  workers[0].parsed(0.25);
  bridge.stop();
  workers[0].parsed(0.5);
  expect(parsed.mock.calls).toEqual([[0.25], [undefined]]);
});
