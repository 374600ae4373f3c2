import type { ReactNode } from 'react';
import { type Tone, TONE_ICONS } from './badge';
import { Moment } from './time';

export interface Step {
  tone: Tone;
  label: string;
  note?: string;
  at: string;
  /** Under the time. */
  after?: string;
}

export function Timeline({ steps }: { steps: Step[] }): ReactNode {
  return (
    <div className="body">
      <ol className="timeline">
        {steps.map(({ tone, label, note, at, after }, index) => {
          const Icon = TONE_ICONS[tone];
          return (
            <li key={index} className={tone}>
              <Icon />
              <div>
                <strong>{label}</strong>
                <small>{note}</small>
              </div>
              <small>
                <Moment at={at} />
                <small>{after}</small>
              </small>
            </li>
          );
        })}
      </ol>
    </div>
  );
}
