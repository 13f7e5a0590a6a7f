import { SlidersHorizontal } from 'lucide-react';
import { lazy, useState } from 'react';
import type { StylesheetOutline } from '../../src/engine/jobs/types/xslt.ts';
import { useSettings } from '../shell/tool-descriptor.ts';
import { Boundary } from '../ui/boundary.tsx';
import { Button } from '../ui/button.tsx';
import { Select } from '../ui/fields.tsx';
import { formatCount, plural } from '../ui/wording.ts';
import { TRANSFORM } from './descriptor.ts';
import { FEW_PARAMETERS, Parameters } from './parameters.tsx';
import type { Pointer } from './use-pointer.ts';

const StylesheetEditor = lazy(async () => ({ default: (await import('./stylesheet-editor.tsx')).StylesheetEditor }));

/** The stylesheet's parameters and, where there is room, one of its files. */
export function StylesheetPane({ outline, pointer }: { outline: StylesheetOutline; pointer: Pointer }) {
  const [{ parameters: given }] = useSettings(TRANSFORM);
  const { files, parameters } = outline;
  const { edited, place } = pointer;
  const [wantsForm, setWantsForm] = useState<boolean>();
  const hasForm = parameters.length + given.length > 0;
  const showsForm = hasForm && (wantsForm ?? (edited !== undefined && parameters.length <= FEW_PARAMETERS));
  return (
    <>
      {(edited || hasForm) && (
        <div className="toolbar stylesheet-bar">
          {edited && files.length === 1 && <strong className="clip">{edited.name}</strong>}
          {edited && files.length > 1 && (
            <>
              <Select
                label="File to edit"
                value={edited.name}
                choices={files.map((name) => ({ value: name, label: name }))}
                onChange={pointer.edit}
              />
              <span className="muted">of {plural(files.length, 'file')}</span>
            </>
          )}
          <span className="spacer" />
          {hasForm && (
            <Button icon={SlidersHorizontal} aria-expanded={showsForm} onClick={() => setWantsForm(!showsForm)}>
              {plural(parameters.length, 'parameter')}
              {given.length > 0 && `, ${formatCount(given.length)} set`}
            </Button>
          )}
        </div>
      )}
      {showsForm && <Parameters declared={parameters} onShow={pointer.show} />}
      {edited && (
        <Boundary key={edited.id} name="The stylesheet’s editor">
          <StylesheetEditor
            file={edited}
            outline={outline}
            revealed={place?.file === edited.name ? place : undefined}
          />
        </Boundary>
      )}
    </>
  );
}
