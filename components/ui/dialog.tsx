import { X } from 'lucide-react';
import { Dialog as Primitive } from 'radix-ui';
import { type ReactNode, useState } from 'react';
import { create } from 'zustand';
import { Button } from './button.tsx';

const useDialog = create<{ dialog?: ReactNode }>(() => ({}));

/** Shows an element that renders a `Dialog`, in place of any other. */
export function showDialog(dialog: ReactNode): void {
  // A menu that led here first gives the focus back to its button, to which the dialog then returns it.
  setTimeout(() => useDialog.setState({ dialog }), 10);
}

export function closeDialog(): void {
  useDialog.setState({ dialog: undefined });
}

export function DialogHost() {
  return useDialog(({ dialog }) => dialog);
}

export function Dialog({ title, children }: { title: string; children: ReactNode }) {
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
          className="dialog"
          aria-describedby={undefined}
          onOpenAutoFocus={focusField}
          onCloseAutoFocus={() => opener instanceof HTMLElement && opener.focus()}
        >
          <header>
            <Primitive.Title>{title}</Primitive.Title>
            <Button icon={X} label="Close" onClick={closeDialog} />
          </header>
          {children}
        </Primitive.Content>
      </Primitive.Portal>
    </Primitive.Root>
  );
}
