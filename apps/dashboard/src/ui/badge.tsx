import {
  CircleCheck,
  CircleDashed,
  Clock,
  type LucideIcon,
  OctagonAlert,
  TriangleAlert,
} from 'lucide-react';
import type { ReactNode } from 'react';

export type Tone = 'good' | 'busy' | 'warn' | 'bad' | 'quiet';

/** Each tone has a shape of its own, so that colour is never the only sign. */
export const TONE_ICONS: Record<Tone, LucideIcon> = {
  good: CircleCheck,
  busy: Clock,
  warn: TriangleAlert,
  bad: OctagonAlert,
  quiet: CircleDashed,
};

export function Badge({ tone, label }: { tone: Tone; label: string }): ReactNode {
  const Icon = TONE_ICONS[tone];
  return (
    <span className={`badge ${tone}`}>
      <Icon />
      {label}
    </span>
  );
}

interface NoticeProps {
  tone: Tone;
  title?: string;
  action?: ReactNode;
  children?: ReactNode;
}

export function Notice({ tone, title, action, children }: NoticeProps): ReactNode {
  const Icon = TONE_ICONS[tone];
  return (
    <div className={`notice ${tone}`} role={tone === 'bad' ? 'alert' : 'status'}>
      <Icon />
      <div>
        {title && <strong>{title}</strong>}
        {children}
      </div>
      {action}
    </div>
  );
}
