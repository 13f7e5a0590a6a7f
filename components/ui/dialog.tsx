import { X } from 'lucide-react';
import { Dialog as Primitive } from 'radix-ui';
import { type ReactNode, useState } from 'react';
import { flushSync } from 'react-dom';
import { create } from 'zustand';
import { Boundary } from './boundary.tsx';
import { Button } from './button.tsx';
import { classes } from './classes.ts';

const useDialog = create<{ dialog?: ReactNode }>(() => ({}));

/** Shows an element that renders a `Dialog`, in place of any other. */
export function showDialog(dialog: ReactNode): void {
  // A menu that led here first gives the focus back to its button, to which the dialog then returns it.
  setTimeout(() => useDialog.setState({ dialog }), 10);
}

/** For a shortcut, after which the user types on without waiting. */
export function showDialogNow(dialog: ReactNode): void {
  flushSync(() => useDialog.setState({ dialog }));
}

export function closeDialog(): void {
  useDialog.setState({ dialog: undefined });
}

export function isDialogOpen(): boolean {
  return useDialog.getState().dialog !== undefined;
}

export function DialogHost() {
  return useDialog(({ dialog }) => dialog);
}

export function Dialog({ title, className, children }: { title: string; className?: string; children: ReactNode }) {
  const [opener] = useState(document.activeElement);
  const focusField = (event: Event) => {
    const field = (event.target as HTMLElement).querySelector('input');
    if (!field) return;
    event.preventDefault();
    field.focus();
    field.select();
  };
  return (
    <Primitive.Root open onOpenChange={closeDialog}>
      <Primitive.Portal>
        <Primitive.Overlay className="overlay" />
        <Primitive.Content
          className={classes('dialog', className)}
          aria-describedby={undefined}
          onOpenAutoFocus={focusField}
          onCloseAutoFocus={() => opener instanceof HTMLElement && opener.focus()}
        >
          <header>
            <Primitive.Title>{title}</Primitive.Title>
            <Button icon={X} label="Close" onClick={closeDialog} />
          </header>
          <Boundary name="This dialog">{children}</Boundary>
        </Primitive.Content>
      </Primitive.Portal>
    </Primitive.Root>
  );
}
