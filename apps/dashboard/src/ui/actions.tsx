import { useMutation } from '@tanstack/react-query';
import { Check, Copy, type LucideIcon, Trash2, X } from 'lucide-react';
import { type ReactNode, useEffect, useId, useRef, useState } from 'react';
import { useLocation } from 'wouter';
import { explain } from '../language/language';
import { useWords } from '../language/use-words';
import { Form, type FormProps } from './form';
import { toast } from './toasts';

interface ButtonProps {
  label: string;
  icon?: LucideIcon;
  look?: 'primary' | 'plain';
  /** For screen readers, where the same label stands in every row. */
  about?: string;
}

export function Button(props: ButtonProps & { busy?: boolean; onClick: () => void }): ReactNode {
  const { label, icon: Icon, look, about, busy, onClick } = props;
  return (
    <button type="button" className={look} aria-busy={busy} onClick={() => busy || onClick()}>
      {Icon && <Icon />}
      {label}
      {about && <span className="unseen"> {about}</span>}
    </button>
  );
}

/** A button that makes a request at once. */
export function Action({ run, ...look }: ButtonProps & { run: () => Promise<unknown> }): ReactNode {
  const words = useWords();
  const { mutate, isPending } = useMutation({
    mutationFn: run,
    onError: (error) => toast(explain(error, words), 'bad'),
  });
  return <Button {...look} busy={isPending} onClick={mutate} />;
}

interface DialogProps {
  title: string;
  onClose: () => void;
  children: ReactNode;
}

export function Dialog({ title, onClose, children }: DialogProps): ReactNode {
  const { controls } = useWords();
  const dialog = useRef<HTMLDialogElement>(null);
  const [opener] = useState(document.activeElement);
  const id = useId();
  useEffect(() => {
    dialog.current?.showModal();
    return () => {
      if (opener instanceof HTMLElement) opener.focus();
    };
  }, [opener]);
  return (
    <dialog ref={dialog} aria-labelledby={id} onClose={onClose}>
      <h2 id={id}>{title}</h2>
      {children}
      <button className="plain close" aria-label={controls.close} onClick={onClose}>
        <X />
      </button>
    </dialog>
  );
}

/** A button that opens a form, which closes once it has been taken. */
export function FormAction(props: ButtonProps & FormProps & { title: string }): ReactNode {
  const { title, submit, danger, onSubmit, children, ...look } = props;
  const { controls } = useWords();
  const [open, setOpen] = useState(false);
  const close = (): void => setOpen(false);
  return (
    <>
      <Button {...look} onClick={() => setOpen(true)} />
      {open && (
        <Dialog title={title} onClose={close}>
          <Form
            submit={submit}
            danger={danger}
            onSubmit={(entries) => onSubmit(entries).then(close)}
            buttons={<Button label={controls.cancel} onClick={close} />}
          >
            {children}
          </Form>
        </Dialog>
      )}
    </>
  );
}

interface RemoveProps extends Pick<ButtonProps, 'look' | 'about'> {
  what: string;
  run: () => Promise<unknown>;
  /** Where to go afterwards, if this page showed what is removed. */
  leaveFor?: string;
  /** What follows from it. */
  children: ReactNode;
}

export function RemoveAction({ what, run, leaveFor, children, ...look }: RemoveProps): ReactNode {
  const [, navigate] = useLocation();
  return (
    <FormAction
      {...look}
      label="Remove"
      icon={leaveFor ? Trash2 : undefined}
      title={`Remove ${what}?`}
      submit="Remove"
      danger
      onSubmit={() => run().then(() => leaveFor && navigate(leaveFor))}
    >
      <p>{children}</p>
    </FormAction>
  );
}

/** A command or a secret, with a button that copies it. */
export function Copyable({ text }: { text: string }): ReactNode {
  const code = useRef<HTMLElement>(null);
  const [copied, setCopied] = useState(false);

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      setCopied(true);
    } catch {
      // A page served over plain HTTP has no clipboard.
      if (code.current) getSelection()?.selectAllChildren(code.current);
      toast('The text is selected. Copy it with Ctrl-C.', 'busy');
    }
  }

  return (
    <div className="copyable">
      <code ref={code}>{text}</code>
      <Button
        label={copied ? 'Copied' : 'Copy'}
        icon={copied ? Check : Copy}
        onClick={() => void copy()}
      />
    </div>
  );
}
