import { useEffect, useEffectEvent } from 'react';
import { useScreen } from '../../src/session/screen.ts';
import { asDocument, isMarkup, type SessionFile } from '../../src/session/session.ts';
import { useSession } from '../../src/session/store.ts';
import { useSettings } from '../shell/tool-descriptor.ts';
import { VALIDATE } from './descriptor.ts';

const SCHEMA_NAME = /\.(dtd|xsd|rng|rnc|sch)$/i;

/** The document to check, the schema that the user chose, and the files that look like schemas. */
export function useFiles() {
  const [settings, change] = useSettings(VALIDATE);
  const files = useSession((session) => session.files);
  const activeFile = useSession((session) => session.activeFile);
  const withId = (wanted: string | undefined) => files.find(({ id }) => id === wanted);
  const isSchema = (file: SessionFile) => file.id === settings.schema || SCHEMA_NAME.test(file.name);
  const isDocument = (file: SessionFile) => isMarkup(file) && !isSchema(file);

  const follow = useEffectEvent((id: string | undefined) => {
    const file = withId(id);
    const { selection } = useScreen.getState();
    // Going to a problem in an included file does not make that file the document.
    const isVisit = selection?.from === 'tool' && selection.file === id && withId(settings.document) !== undefined;
    if (file && isDocument(file) && !isVisit && id !== settings.document) change({ document: id });
  });
  useEffect(() => follow(activeFile), [activeFile]);

  const shown = withId(activeFile);
  const chosen = withId(settings.document) ?? (shown && isDocument(shown) ? shown : files.find(isDocument));
  return {
    chosen,
    document: asDocument(chosen),
    schema: withId(settings.schema),
    candidates: files.filter(({ name }) => SCHEMA_NAME.test(name)),
  };
}
