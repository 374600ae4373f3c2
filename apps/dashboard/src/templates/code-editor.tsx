import { memo, type ReactNode, useRef } from 'react';
import { TONE_ICONS } from '../ui/badge';
import { lineAt, type Annotation } from './source';

/** A name, a string, or a number or keyword. */
const TOKENS = /("(?:\\.|[^"\\])*"(?=\s*:))|("(?:\\.|[^"\\])*")|(-?\d[\d.]*|true|false|null)/;
const STYLES = [undefined, 'name', 'string', 'literal'];

const Line = memo(({ text, tone }: { text: string; tone?: string }) => (
  <div className={tone}>
    {text.split(TOKENS).map(
      (part, index) =>
        part && (
          <span key={index} className={STYLES[index % STYLES.length]}>
            {part}
          </span>
        ),
    )}
  </div>
));

export type Finding = Annotation & { tone: 'bad' | 'warn' };

interface CodeEditorProps {
  label: string;
  value: string;
  findings: Finding[];
  onChange: (value: string) => void;
}

/** A plain text area over a coloured copy of its text, so that typing, undo and Tab are the browser's. */
export function CodeEditor({ label, value, findings, onChange }: CodeEditorProps): ReactNode {
  const area = useRef<HTMLTextAreaElement>(null);
  const copy = useRef<HTMLDivElement>(null);
  const tones = new Map(findings.map(({ offset, tone }) => [lineAt(value, offset), tone]));

  function goTo({ offset, length }: Annotation): void {
    area.current?.focus({ preventScroll: true });
    area.current?.setSelectionRange(offset, offset + length);
    copy.current?.children[lineAt(value, offset) - 1]?.scrollIntoView({ block: 'center' });
  }

  return (
    <>
      <div className="editor">
        <div>
          <div className="lines" ref={copy} aria-hidden>
            {value.split('\n').map((text, index) => (
              <Line key={index} text={text} tone={tones.get(index + 1)} />
            ))}
          </div>
          <textarea
            ref={area}
            aria-label={label}
            aria-invalid={findings.some(({ tone }) => tone === 'bad')}
            value={value}
            spellCheck={false}
            autoCapitalize="off"
            onChange={({ target }) => onChange(target.value)}
          />
        </div>
      </div>
      <div className="findings" aria-live="polite">
        {findings.map((finding, index) => {
          const Icon = TONE_ICONS[finding.tone];
          return (
            <button key={index} className={finding.tone} onClick={() => goTo(finding)}>
              <Icon />
              <span>
                <b>Line {lineAt(value, finding.offset)}:</b> {finding.message}
              </span>
            </button>
          );
        })}
      </div>
    </>
  );
}
