import { useScreen } from '../../src/session/screen.ts';
import { useKeeping } from '../../src/session/storage/autosave.ts';
import { Shortcuts } from '../commands/shortcuts.tsx';
import { DocumentProvider } from '../documents/document-context.tsx';
import { DocumentPane } from '../documents/document-pane.tsx';
import { DropZone } from '../documents/drop-zone.tsx';
import { SessionNotices } from '../sessions/session-notices.tsx';
import { Boundary } from '../ui/boundary.tsx';
import { DialogHost } from '../ui/dialog.tsx';
import { Split } from '../ui/split.tsx';
import { Toasts } from '../ui/toasts.tsx';
import { useNarrow } from '../ui/use-narrow.ts';
import { Header } from './header.tsx';
import { Problems } from './problems.tsx';
import { StatusBar } from './status-bar.tsx';
import { ToolPane } from './tool-pane.tsx';
import './shell.css';

function Workbench() {
  const isNarrow = useNarrow();
  const shown = useKeeping((keeping) => keeping.showings);
  const problemsOpen = useScreen((screen) => screen.problemsOpen);
  return (
    <div className="column">
      <Header />
      <SessionNotices />
      <main key={shown} className="column">
        <Split
          label="Resize the documents and the tool"
          orientation={isNarrow ? 'vertical' : 'horizontal'}
          secondSize={isNarrow ? 56 : 50}
          first={
            <Boundary name="The document pane">
              <DocumentPane />
            </Boundary>
          }
          second={<ToolPane />}
        />
      </main>
      {problemsOpen && <Problems />}
      <StatusBar />
    </div>
  );
}

export function App() {
  return (
    <Boundary name="Treebench">
      <DocumentProvider>
        <Workbench />
        <DialogHost />
      </DocumentProvider>
      <DropZone />
      <Shortcuts />
      <Toasts />
    </Boundary>
  );
}
