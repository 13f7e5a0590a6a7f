import { ChevronDown, type LucideIcon } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import type { ReactNode } from 'react';
import { Button, type ButtonProps } from './button.tsx';
import { type Keys, spellKeys } from './keys.ts';

interface MenuProps extends Pick<ButtonProps, 'icon' | 'label' | 'disabled' | 'className'> {
  align?: 'start' | 'end';
  /** The button's text; without it, give `icon` and `label`. */
  text?: ReactNode;
  children: ReactNode;
}

export function Menu({ text, align = 'end', children, ...button }: MenuProps) {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>
        <Button {...button}>
          {text && (
            <>
              {text}
              <ChevronDown className="chevron" aria-hidden />
            </>
          )}
        </Button>
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="menu" align={align} sideOffset={4} collisionPadding={8} loop>
          {children}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

interface MenuItemProps {
  icon?: LucideIcon;
  hint?: string;
  keys?: Keys;
  disabled?: boolean;
  onSelect(): void;
  children: ReactNode;
}

export function MenuItem({ icon: Icon, hint, keys, children, disabled, onSelect }: MenuItemProps) {
  return (
    <DropdownMenu.Item className="menu-item" disabled={disabled} onSelect={() => onSelect()}>
      {Icon && <Icon aria-hidden />}
      <span>
        {children}
        {hint && <small>{hint}</small>}
      </span>
      {keys && <kbd aria-hidden>{spellKeys(keys)}</kbd>}
    </DropdownMenu.Item>
  );
}

export function MenuSeparator() {
  return <DropdownMenu.Separator className="menu-separator" />;
}
