import { useMemo } from 'react';
import type { ExplainViews, Sliced } from '../../src/engine/jobs/types/explain.ts';
import type { Run } from '../../workers/client/client.ts';
import { type TaskState, useTask } from '../jobs/use-task.ts';

/** Milliseconds. By then the rows and the marks have been asked for, and a quick typist has moved on. */
const HEAD_START = 120;

type ValueOf<View extends keyof ExplainViews> = Extract<
  Awaited<ReturnType<ExplainViews[View]>>,
  { done: true }
>['value'];

/** Asks until the work is done. Between two slices, any other call to the worker gets its turn. */
export function useSliced<View extends keyof ExplainViews>(run: Run<'query'>, view: View): TaskState<ValueOf<View>> {
  const task = useMemo(
    () => async (signal: AbortSignal) => {
      for (;;) {
        const slice = (await run.view<keyof ExplainViews>(view, undefined, signal)) as Sliced<ValueOf<View>>;
        if (slice.done) return slice.value;
      }
    },
    [run, view],
  );
  // One step may cost as much as the whole query, so a slow query is explained only once the user has paused.
  return useTask(task, HEAD_START + Math.min(run.milliseconds, 1000));
}
