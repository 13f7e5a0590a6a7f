import { useMemo } from 'react';
import type { JobError, Problem, Range } from '../../src/engine/jobs/types/common.ts';
import type { Mark } from '../../src/engine/jobs/types/highlights.ts';
import { useReport } from '../jobs/use-report.ts';

interface MarkingRun {
  job: { document: string };
  view(name: 'marks', visible: Range, signal?: AbortSignal): Promise<Mark[]>;
}

interface PageJob {
  value?: { run: MarkingRun };
  error?: JobError;
  stale: boolean;
}

const NO_WARNINGS: Problem[] = [];

/** Reports a job's error or warnings, and its marks in the source. */
export function usePageReport({ value, error, stale }: PageJob, warnings = NO_WARNINGS): void {
  const run = value?.run;
  const report = useMemo(
    () => ({
      problems: error ? [error] : warnings,
      highlights: run && [
        {
          file: run.job.document,
          stale,
          marks: (visible: Range, signal: AbortSignal) => run.view('marks', visible, signal),
        },
      ],
    }),
    [error, warnings, run, stale],
  );
  useReport(report);
}
