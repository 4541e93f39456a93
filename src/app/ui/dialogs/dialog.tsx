import { X } from 'lucide-preact';
import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { dialog } from '../../state/editor';

interface DialogProps {
  title: string;
  class?: string;
  /** Has no close button, and stays when the page around it is clicked. */
  isInsistent?: boolean;
  onClose?(): void;
  children: ComponentChildren;
}

export const closeDialog = () => void (dialog.value = null);

/** Modal for as long as it is rendered. */
export function Dialog({ title, class: className = '', isInsistent, onClose = closeDialog, children }: DialogProps) {
  const element = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const modal = element.current!;
    modal.showModal();
    return () => {
      modal.close();
      // The keys go back to the map, unless the focus has returned to the control that opened this.
      if (!document.activeElement?.matches('.hud :focus-visible')) document.getElementById('world')!.focus();
    };
  }, []);
  return (
    <dialog
      ref={element}
      class={`panel ${className}`}
      aria-label={title}
      onCancel={(event) => {
        event.preventDefault();
        onClose();
      }}
      onClick={({ target, currentTarget }) => target === currentTarget && !isInsistent && onClose()}
    >
      <div class="dialog-body">
        <h2>{title}</h2>
        {children}
        {!isInsistent && (
          <button type="button" class="icon-button close" aria-label="Close" onClick={onClose}>
            <X />
          </button>
        )}
      </div>
    </dialog>
  );
}
