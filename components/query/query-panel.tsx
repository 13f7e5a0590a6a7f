import { Braces, Copy, Search } from 'lucide-react';
import { useMemo, useRef, useState } from 'react';
import type { QueryLanguage } from '../../src/engine/jobs/types/query.ts';
import type { ToolInput } from '../../src/session/screen.ts';
import { asDocument } from '../../src/session/session.ts';
import { queryJob, syntaxOf } from '../../src/session/tools/query.ts';
import { useDocument } from '../documents/document-context.tsx';
import { InputEditor } from '../editor/editors.ts';
import { useJob } from '../jobs/use-job.ts';
import { useReport } from '../jobs/use-report.ts';
import { highlightsOf } from '../jobs/use-view.ts';
import { ExtensionsButton, ExtensionsPane, useExtensionsFile } from '../script/extensions.tsx';
import { ProblemNotice, TaskNotice } from '../shell/task-notice.tsx';
import { useSettings } from '../shell/tool-descriptor.ts';
import { Boundary } from '../ui/boundary.tsx';
import { Button } from '../ui/button.tsx';
import { classes } from '../ui/classes.ts';
import { EmptyState } from '../ui/notice.tsx';
import { Tabs } from '../ui/tabs.tsx';
import { copyText } from '../ui/transfer.ts';
import { Bindings } from './bindings.tsx';
import { QUERY } from './descriptor.ts';
import { Results } from './results.tsx';
import './query.css';

const LANGUAGES = {
  xpath1: { label: 'XPath 1.0', noun: 'an XPath', starters: ['/*/*', '//@*', 'count(//*)'] },
  xpath3: {
    label: 'XPath 3.1 · XQuery',
    noun: 'an XPath or an XQuery',
    starters: ['//*', 'distinct-values(//*/name())'],
  },
  css: { label: 'CSS', noun: 'a CSS selector', starters: [':root > *', 'a::attr(href)', 'title::text'] },
};

const CHOICES = Object.entries(LANGUAGES).map(([value, { label }]) => ({ value: value as QueryLanguage, label }));

export function QueryPanel() {
  const [settings, change] = useSettings(QUERY);
  const [bindingsOpen, setBindingsOpen] = useState(false);
  const [extensionsOpen, setExtensionsOpen] = useState(false);
  const { file: shown, status } = useDocument();
  const file = asDocument(shown);
  const { language } = settings;
  const syntax = syntaxOf(language);
  const { noun, starters } = LANGUAGES[language];
  const wanted = queryJob(file, settings, useExtensionsFile());
  const job = useJob<'query', 'summary'>(wanted, 'summary');
  const { error, stale } = job;
  // Another file's result may stand in for a moment, but not beside this file's error.
  const result = (error || job.stopped) && job.value?.run.job.document !== file?.name ? undefined : job.value;
  const input = useRef<ToolInput>(null);

  const report = useMemo(
    () => ({
      problems: error ? [error] : (result?.summary.warnings ?? []),
      highlights: result && [highlightsOf(result.run, result.run.job.document, stale)],
      input,
    }),
    [error, result, stale],
  );
  useReport(report);

  const isRebound = (prefix: string) => settings.namespaces.some((binding) => binding.prefix === prefix);
  const automatic = status.value?.namespaces.filter(([prefix]) => !isRebound(prefix)) ?? [];
  const bindingCount = automatic.length + settings.namespaces.length + settings.variables.length;
  const xpath = language === 'css' ? result?.summary.xpath : undefined;
  const startButtons = starters.map((starter) => (
    <Button key={starter} className="code" variant="outlined" onClick={() => change({ [syntax]: starter })}>
      {starter}
    </Button>
  ));

  return (
    <>
      <div className="query-input">
        <div className="toolbar">
          <Tabs label="Language" value={language} choices={CHOICES} onChange={(next) => change({ language: next })} />
          <span className="spacer" />
          {language !== 'css' && <ExtensionsButton isOpen={extensionsOpen} onToggle={setExtensionsOpen} />}
          <Button
            icon={Braces}
            title="Namespace prefixes and variables"
            aria-expanded={bindingsOpen}
            onClick={() => setBindingsOpen(!bindingsOpen)}
          >
            <span className="wide-only">Bindings</span>
            {bindingCount > 0 && <span className="badge">{bindingCount}</span>}
          </Button>
        </div>
        <div className="query-box">
          <Boundary name="The editor">
            <InputEditor
              key={syntax}
              ref={input}
              label="Expression"
              language={language === 'css' ? 'selector' : 'xpath'}
              placeholder={`Type ${noun}`}
              value={settings[syntax]}
              onChange={(expression) => change({ [syntax]: expression })}
              problems={report.problems}
            />
          </Boundary>
        </div>
        {xpath && (
          <div className={classes('equivalent', stale && 'stale')}>
            <span className="muted">As XPath</span>
            <code className="clip spacer" title={xpath}>
              {xpath}
            </code>
            <Button onClick={() => change({ language: 'xpath1', xpath })}>Edit as XPath</Button>
            <Button icon={Copy} label="Copy the XPath" onClick={() => copyText(xpath)} />
          </div>
        )}
        {bindingsOpen && <Bindings settings={settings} change={change} automatic={automatic} />}
      </div>
      {extensionsOpen && language !== 'css' && <ExtensionsPane logged={(error ?? result?.summary)?.console} />}
      {!error &&
        report.problems.map((problem) => <ProblemNotice key={problem.message} problem={problem} stale={stale} />)}
      <TaskNotice task={job} />
      {result && <Results {...result} stale={stale} />}
      {!result && job.pending && !error && <EmptyState title="Working…" />}
      {!wanted && (
        <EmptyState
          icon={Search}
          title={file ? `Type ${noun}` : 'Open or paste XML or HTML'}
          actions={file && startButtons}
        >
          Matches appear here as you type, and light up in the document.
        </EmptyState>
      )}
    </>
  );
}
