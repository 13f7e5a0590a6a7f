import { useScreen } from '../../src/session/screen.ts';
import { useSession } from '../../src/session/store.ts';
import { Bridge } from '../../workers/client/bridge.ts';
import { EngineClient } from '../../workers/client/client.ts';
import { startWorker } from '../../workers/client/start-worker.ts';
import { toast } from '../ui/toasts.tsx';

/** The page's one client, over the session's files. */
export const engine = new EngineClient(
  new Bridge(startWorker, () => new Map(useSession.getState().files.map(({ name, content }) => [name, content])), {
    busy: (busy) => useScreen.setState({ busy }),
    parsed: (parsed) => useScreen.setState({ parsed }),
    restarted: toast,
  }),
);
