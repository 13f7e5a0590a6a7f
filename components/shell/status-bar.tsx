import { CircleAlert, CircleCheck, LoaderCircle, TriangleAlert } from 'lucide-react';
import { useEffect, useState } from 'react';
import { runAgain, severityOf, useScreen } from '../../src/session/screen.ts';
import { useDocument } from '../documents/document-context.tsx';
import { engine } from '../jobs/engine.ts';
import { Button } from '../ui/button.tsx';
import { classes } from '../ui/classes.ts';
import { copyText } from '../ui/transfer.ts';
import { plural } from '../ui/wording.ts';
import { DocumentSettings } from './document-settings.tsx';

/** Milliseconds of work before it is worth mentioning. */
const NOTICEABLE = 250;

function Activity() {
  const busy = useScreen((screen) => screen.busy);
  const [isSlow, setSlow] = useState(false);
  // One piece of work follows another with hardly a gap, which should not make the button blink.
  useEffect(() => {
    const timer = setTimeout(() => setSlow(busy), busy ? NOTICEABLE : 60);
    return () => clearTimeout(timer);
  }, [busy]);
  return (
    isSlow && (
      <Button className="stop" icon={LoaderCircle} variant="outlined" onClick={() => engine.stop()}>
        Stop
      </Button>
    )
  );
}

function ProblemCount() {
  const { problems } = useDocument();
  const problemsOpen = useScreen((screen) => screen.problemsOpen);
  const hasError = problems.some((problem) => severityOf(problem) === 'error');
  const hasAny = problems.length > 0;
  return (
    <Button
      icon={hasError ? CircleAlert : hasAny ? TriangleAlert : CircleCheck}
      className={classes(hasError ? 'is-error' : hasAny && 'is-warning')}
      aria-expanded={problemsOpen}
      onClick={() => useScreen.setState({ problemsOpen: !problemsOpen })}
    >
      {plural(problems.length, 'problem')}
    </Button>
  );
}

export function StatusBar() {
  const { file, status, node } = useDocument();
  const path = node.error ? undefined : node.value?.path;
  return (
    <footer className="status-bar">
      {file && <DocumentSettings file={file} status={status.value} />}
      {file && !status.value && status.pending && <span className="node-count">Reading…</span>}
      {status.value && !status.value.error && (
        <span className="node-count wide-only">{plural(status.value.nodeCount, 'node')}</span>
      )}
      {status.stopped && <Button onClick={runAgain}>Stopped: read again</Button>}
      <ProblemCount />
      {path && (
        <button type="button" className="node-path code clip" title="Copy this path" onClick={() => copyText(path)}>
          {path}
        </button>
      )}
      <Activity />
    </footer>
  );
}
