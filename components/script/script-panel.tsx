import { Play, Plus, SquareTerminal } from 'lucide-react';
import { useMemo } from 'react';
import type { JobError } from '../../src/engine/jobs/types/common.ts';
import { useSession } from '../../src/session/store.ts';
import { scriptFileOf } from '../../src/session/tools/script.ts';
import { usePanelCommands } from '../commands/panel-commands.ts';
import { FileEditor } from '../editor/editors.ts';
import { ExampleButton } from '../examples/example-button.tsx';
import { useReport } from '../jobs/use-report.ts';
import { describePlace } from '../shell/problem-actions.tsx';
import { TaskNotice } from '../shell/task-notice.tsx';
import { useSettings } from '../shell/tool-descriptor.ts';
import { Boundary } from '../ui/boundary.tsx';
import { Button } from '../ui/button.tsx';
import { KEYS, spellKeys, useShortcuts } from '../ui/keys.ts';
import { EmptyState, Notice } from '../ui/notice.tsx';
import { Split } from '../ui/split.tsx';
import { SCRIPT } from './descriptor.ts';
import { useExtensionsFile } from './extensions.tsx';
import { addStarter } from './new-files.ts';
import { Outputs } from './outputs.tsx';
import { ScriptPicker } from './script-picker.tsx';
import { showPlace } from './show-place.ts';
import { useScriptRun } from './use-script-run.ts';
import './script.css';

const SHORTCUT = spellKeys(KEYS.run);

function ErrorNotice({ error, edited }: { error: JobError; edited: string }) {
  return (
    <Notice tone="error">
      {error.message}{' '}
      {error.line !== undefined && (
        <button type="button" className="place-link code" onClick={() => showPlace(error, edited)}>
          {describePlace(error)}
        </button>
      )}
    </Notice>
  );
}

export function ScriptPanel() {
  const [settings, change] = useSettings(SCRIPT);
  const script = useSession((session) => scriptFileOf(session, settings));
  const extensions = useExtensionsFile();
  const task = useScriptRun();
  const { start, pending, isOutdated } = task;
  const result = task.value?.run.job.script === script?.name ? task.value : undefined;
  const error = task.stale ? undefined : result?.summary.error;
  useShortcuts([[KEYS.run, start]]);
  usePanelCommands(() => (script ? [{ label: 'Run the script', hint: script.name, keys: KEYS.run, run: start }] : []));
  // An underline would drift from its fault as the user types.
  useReport(useMemo(() => ({ problems: error && !isOutdated ? [error] : [] }), [error, isOutdated]));

  if (!script) {
    const action = (
      <>
        <Button variant="primary" icon={Plus} onClick={() => addStarter('script')}>
          New script
        </Button>
        <ExampleButton tool={SCRIPT.id} />
      </>
    );
    return (
      <EmptyState icon={SquareTerminal} title="Script what a query cannot do" actions={action}>
        Write TypeScript with lxml’s API, over the session’s files. It runs in a sandbox, with no network.
      </EmptyState>
    );
  }

  const editor = (
    <Boundary key={script.id} name="The script’s editor">
      <FileEditor file={script} label="Script source" />
    </Boundary>
  );
  const outcome = (
    <>
      <TaskNotice task={task} />
      {error && <ErrorNotice error={error} edited={script.id} />}
      {result && <Outputs {...result} stale={task.stale} isOutdated={isOutdated} edited={script.id} />}
      {!result && (
        <EmptyState title={pending ? 'Running…' : `Run the script with ${SHORTCUT}`}>
          Its last value appears here, with all that it passes to show() and console.log().
        </EmptyState>
      )}
    </>
  );

  return (
    <>
      <div className="toolbar">
        <Button variant="primary" icon={Play} title={`Run the script (${SHORTCUT})`} onClick={start}>
          Run
        </Button>
        <ScriptPicker label="Script" value={script.id} onChange={(id) => change({ script: id })} />
        <Button icon={Plus} label="New script" onClick={() => addStarter('script')} />
        <span className="spacer" />
        <ScriptPicker
          label="Extensions"
          value={extensions?.id}
          none="None"
          onChange={(id) => change({ script: script.id, extensions: id })}
        />
      </div>
      <Split label="Resize the script" orientation="vertical" secondSize={48} first={editor} second={outcome} />
    </>
  );
}
