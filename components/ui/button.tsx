import type { LucideIcon } from 'lucide-react';
import type { ComponentProps } from 'react';
import { classes } from './classes.ts';

export interface ButtonProps extends ComponentProps<'button'> {
  icon?: LucideIcon;
  /** The name of a button that shows only its icon. */
  label?: string;
  variant?: 'outlined' | 'primary';
}

export function Button({ icon: Icon, label, variant, className, children, ...rest }: ButtonProps) {
  return (
    <button
      type="button"
      className={classes('button', variant, !children && 'icon-only', className)}
      aria-label={label}
      title={label}
      {...rest}
    >
      {Icon && <Icon aria-hidden />}
      {children}
    </button>
  );
}
