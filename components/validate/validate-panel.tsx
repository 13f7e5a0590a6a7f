import { ShieldCheck } from 'lucide-react';
import type { JobError, Place } from '../../src/engine/jobs/types/common.ts';
import type { ValidateJob } from '../../src/engine/jobs/types/validate.ts';
import { reveal, select } from '../../src/session/screen.ts';
import { referenceTo, type SessionFile } from '../../src/session/session.ts';
import { fileNamed } from '../../src/session/store.ts';
import { chooseFiles } from '../documents/open-files.ts';
import { FileEditor } from '../editor/editors.ts';
import { useJob } from '../jobs/use-job.ts';
import { describePlace } from '../shell/problem-actions.tsx';
import { ProblemNotice, TaskNotice } from '../shell/task-notice.tsx';
import { useSettings } from '../shell/tool-descriptor.ts';
import { Boundary } from '../ui/boundary.tsx';
import { Button } from '../ui/button.tsx';
import { EmptyState } from '../ui/notice.tsx';
import { Split } from '../ui/split.tsx';
import { VALIDATE } from './descriptor.ts';
import { Findings } from './findings.tsx';
import { SchemaBar, withSchema } from './schema-bar.tsx';
import { useFiles } from './use-files.ts';
import { useValidateReport } from './use-validate-report.ts';
import './validate.css';

/** The rest are in the list of problems. */
const MOST_NOTICES = 20;

function whyUnchecked({ kind, missingFile }: JobError): string {
  if (missingFile !== undefined) return 'Not checked: a file is missing';
  if (kind === 'schema') return 'Not checked: the schema cannot be used';
  return kind === 'document' ? 'Not checked: the document cannot be read' : 'Not checked';
}

function NoSchema({ document, candidates }: { document: SessionFile; candidates: SessionFile[] }) {
  const [, change] = useSettings(VALIDATE);
  const actions = (
    <>
      {candidates.slice(0, 6).map(({ id, name }) => (
        <Button key={id} variant="primary" onClick={() => change(withSchema(id))}>
          Use {name}
        </Button>
      ))}
      <Button variant="outlined" onClick={chooseFiles}>
        Open a schema…
      </Button>
    </>
  );
  return (
    <EmptyState icon={ShieldCheck} title="Choose a schema" actions={actions}>
      {document.name} names none in a doctype, xsi:schemaLocation or xml-model. Take a DTD, or an XML Schema, RELAX NG
      or Schematron file.
    </EmptyState>
  );
}

export function ValidatePanel() {
  const [{ embeddedRules, phase }] = useSettings(VALIDATE);
  const { chosen, document, schema, candidates } = useFiles();
  const wanted: ValidateJob | undefined = document && {
    tool: 'validate',
    ...referenceTo(document),
    schema: schema?.name,
    language: schema && embeddedRules ? 'schematron' : undefined,
    phase: phase || undefined,
  };
  const job = useJob<'validate', 'summary'>(wanted, 'summary');
  const { error, stale } = job;
  // A verdict on other files must not stand in, even for a moment.
  const last = job.value?.run.job;
  const result = last?.document === document?.name && last?.schema === schema?.name ? job.value : undefined;
  useValidateReport(result, error, stale);

  const named = result?.summary.schemas.map(({ file }) => file) ?? [];
  const faulty = error?.kind === 'schema' ? [error.file] : [];
  const edited = schema ?? fileNamed([...named, ...faulty].find((name) => name !== document?.name) ?? '');
  const showRule = (place: Place) =>
    edited && place.file === edited.name ? select({ file: edited.id, range: place, from: 'tool' }) : reveal(place);
  const notices = error ? [error, ...(error.others ?? [])] : (result?.summary.warnings ?? []);

  const outcome = (
    <>
      {error && (
        <div className="toolbar verdict-bar">
          <p role="status" aria-label="Verdict">
            <strong>{whyUnchecked(error)}</strong>
          </p>
        </div>
      )}
      {!error && <TaskNotice task={job} />}
      <div className={error ? 'validate-faults' : 'validate-warnings'}>
        {notices.slice(0, MOST_NOTICES).map((problem) => (
          <ProblemNotice key={`${describePlace(problem)} ${problem.message}`} problem={problem} stale={job.pending} />
        ))}
      </div>
      {!error && result && named.length > 0 && <Findings {...result} stale={stale} onShowRule={showRule} />}
      {!error && result && named.length === 0 && document && <NoSchema document={document} candidates={candidates} />}
      {!error && !result && job.pending && <EmptyState title="Checking…" />}
      {!document && (
        <EmptyState icon={ShieldCheck} title="Open or paste a document">
          It is checked as you type, against a DTD, or an XML Schema, RELAX NG or Schematron file.
        </EmptyState>
      )}
    </>
  );
  const editor = edited && (
    <Boundary key={edited.id} name="The schema’s editor">
      <FileEditor file={edited} label="Schema source" />
    </Boundary>
  );

  return (
    <>
      <SchemaBar document={chosen?.id} summary={result?.summary} />
      {editor ? (
        <Split label="Resize the schema" orientation="vertical" secondSize={56} first={editor} second={outcome} />
      ) : (
        outcome
      )}
    </>
  );
}
