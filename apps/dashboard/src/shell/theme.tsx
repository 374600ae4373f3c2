import { Contrast } from 'lucide-react';
import type { ReactNode } from 'react';
import { useWords } from '../language/use-words';

const STORED = 'tearbar-theme';
const { dataset } = document.documentElement;

export function applyTheme(): void {
  dataset.theme = localStorage.getItem(STORED) ?? 'system';
}

/** Switching back to what the system has means following the system again. */
function switchTheme(): void {
  const system = matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light';
  const next = (localStorage.getItem(STORED) ?? system) === 'dark' ? 'light' : 'dark';
  if (next === system) localStorage.removeItem(STORED);
  else localStorage.setItem(STORED, next);
  applyTheme();
}

export function ThemeButton(): ReactNode {
  const label = useWords().controls.theme;
  return (
    <button className="plain" aria-label={label} title={label} onClick={switchTheme}>
      <Contrast />
    </button>
  );
}
