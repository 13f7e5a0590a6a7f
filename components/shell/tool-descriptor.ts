import { type ComponentType, useCallback, useMemo } from 'react';
import { changeSettings, useSession } from '../../src/session/store.ts';
import type { SessionTool } from '../../src/session/tools/tool.ts';

export interface ToolDescriptor<Settings extends object = object> extends SessionTool<Settings> {
  label: string;
  /** A few words, for someone who has not met the tool. */
  purpose: string;
  /** Made with `lazy`, so that it loads on first use. */
  Panel: ComponentType;
}

/** A tool's settings in the session, over its defaults, and the way to change some of them. */
export function useSettings<Settings extends object>({
  id,
  defaults,
}: ToolDescriptor<Settings>): [Settings, (change: Partial<Settings>) => void] {
  const changed = useSession((session) => session.settings[id]);
  return [
    useMemo(() => ({ ...defaults, ...changed }), [defaults, changed]),
    useCallback((change) => changeSettings(id, change), [id]),
  ];
}
