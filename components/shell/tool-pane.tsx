import { useSession } from '../../src/session/store.ts';
import { TOOLS } from '../tools.ts';
import { Boundary } from '../ui/boundary.tsx';
import { Tabs } from '../ui/tabs.tsx';

const CHOICES = TOOLS.map(({ id, label }) => ({ value: id, label }));

export function ToolPane() {
  const activeTool = useSession((session) => session.activeTool);
  const { id, label, Panel } = TOOLS.find((tool) => tool.id === activeTool) ?? TOOLS[0];
  return (
    <section className="column" aria-label="Tools">
      <div className="pane-bar">
        <Tabs
          label="Tool"
          variant="underlined"
          value={id}
          choices={CHOICES}
          onChange={(next) => useSession.setState({ activeTool: next })}
        />
      </div>
      <div className="column" role="tabpanel" aria-label={label}>
        <Boundary key={id} name={`The ${label} panel`}>
          <Panel />
        </Boundary>
      </div>
    </section>
  );
}
