import { Moon, Sun } from 'lucide-react';
import { EXAMPLES, openExample } from '../../src/session/examples/examples.ts';
import { OpenMenuItems } from '../documents/open-menu.tsx';
import { SessionMenu, ShareButton } from '../sessions/session-menu.tsx';
import { Button } from '../ui/button.tsx';
import { Menu, MenuItem } from '../ui/menu.tsx';
import { toggleTheme, useTheme } from '../ui/theme.ts';

export function Header() {
  const isDark = useTheme(({ theme }) => theme === 'dark');
  return (
    <header className="app-header">
      <img src="icon.svg" alt="" width={22} height={22} />
      <h1>Treebench</h1>
      <SessionMenu />
      <span className="spacer" />
      <Menu text="Examples">
        {EXAMPLES.map((example) => (
          <MenuItem key={example.label} hint={example.description} onSelect={() => openExample(example)}>
            {example.label}
          </MenuItem>
        ))}
      </Menu>
      <Menu text="Open">
        <OpenMenuItems />
      </Menu>
      <ShareButton />
      <Button icon={isDark ? Sun : Moon} label={`Use the ${isDark ? 'light' : 'dark'} theme`} onClick={toggleTheme} />
    </header>
  );
}
