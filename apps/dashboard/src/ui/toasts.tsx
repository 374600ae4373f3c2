import { X } from 'lucide-react';
import { type ReactNode, useSyncExternalStore } from 'react';
import { useWords } from '../language/use-words';
import { Notice, type Tone } from './badge';

const SHOWN_MS = 6000;

interface Toast {
  id: number;
  tone: Tone;
  text: string;
}

let toasts: Toast[] = [];
let lastId = 0;
const listeners = new Set<() => void>();

function show(next: Toast[]): void {
  toasts = next;
  for (const listener of listeners) listener();
}

const dismiss = (id: number): void => show(toasts.filter((toast) => toast.id !== id));

/** Says how an action went. Bad news stays until it is dismissed. */
export function toast(text: string, tone: Tone = 'good'): void {
  const id = ++lastId;
  show([...toasts.slice(-2), { id, tone, text }]);
  if (tone !== 'bad') setTimeout(() => dismiss(id), SHOWN_MS);
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function Toasts(): ReactNode {
  const { controls } = useWords();
  return (
    <div className="toasts" aria-live="polite">
      {useSyncExternalStore(subscribe, () => toasts).map(({ id, tone, text }) => (
        <Notice
          key={id}
          tone={tone}
          action={
            <button className="plain" aria-label={controls.dismiss} onClick={() => dismiss(id)}>
              <X />
            </button>
          }
        >
          {text}
        </Notice>
      ))}
    </div>
  );
}
