import { TearbarError } from '@tearbar/client';
import { useMutation } from '@tanstack/react-query';
import {
  type ComponentProps,
  createContext,
  type ReactNode,
  use,
  useEffect,
  useId,
  useRef,
} from 'react';
import type { Fault } from '../api/types';
import type { Words } from '../language/en';
import { explain } from '../language/language';
import { useWords } from '../language/use-words';
import { Notice } from './badge';

/** What was entered, by field name. */
export class FormValues {
  constructor(private readonly data: FormData) {}

  /** Nothing for a field left blank. */
  text(name: string): string | undefined {
    return String(this.data.get(name) ?? '').trim() || undefined;
  }

  /** For a field that the server requires. It refuses a blank one, and names the field. */
  required(name: string): string {
    return this.text(name) ?? '';
  }

  /** For a password, whose spaces count. */
  verbatim(name: string): string {
    return String(this.data.get(name) ?? '');
  }

  number(name: string): number | undefined {
    const text = this.text(name);
    return text === undefined ? undefined : Number(text);
  }

  checked(name: string): boolean {
    return this.data.has(name);
  }

  all(name: string): string[] {
    return this.data.getAll(name).map(String);
  }
}

export const ID_PATTERN = String.raw`[A-Za-z0-9][\w.\-]*`;

/** Marks a fault that a form found by itself, and so is in the reader's language already. */
const OWN_FAULT = 'invalid-field';

/** For a form to throw, so that `detail` shows at a field. */
export const faultAt = (name: string, detail: string): TearbarError =>
  new TearbarError({
    status: 422,
    code: OWN_FAULT,
    detail,
    errors: [{ pointer: `/${name}`, detail }],
  });

function faultsOf(error: Error | null, { errors }: Words): Fault[] {
  if (!(error instanceof TearbarError)) return [];
  if (error.code === OWN_FAULT) return error.errors;
  return error.errors.map((fault) => ({
    ...fault,
    detail: errors[fault.pointer ?? ''] ?? fault.detail,
  }));
}

const Faults = createContext<Fault[]>([]);
const fieldOf = ({ pointer }: Fault): string | undefined => pointer?.split('/')[1];
const useFault = (name: string): Fault | undefined =>
  use(Faults).find((fault) => fieldOf(fault) === name);

export interface FormProps {
  submit: string;
  danger?: boolean;
  onSubmit: (entries: FormValues) => Promise<unknown>;
  /** Beside the button that submits. */
  buttons?: ReactNode;
  children: ReactNode;
}

/** A refusal is shown at the field that it points to, and what was entered is kept. */
export function Form({ submit, danger, onSubmit, buttons, children }: FormProps): ReactNode {
  const words = useWords();
  const form = useRef<HTMLFormElement>(null);
  const { mutate, error, isPending } = useMutation({ mutationFn: onSubmit });
  const faults = faultsOf(error, words);
  const placed = faults.some((fault) => form.current?.elements.namedItem(fieldOf(fault) ?? ''));
  useEffect(() => form.current?.querySelector<HTMLElement>('[aria-invalid]')?.focus(), [error]);

  return (
    <form
      ref={form}
      className="form"
      onSubmit={(event) => {
        event.preventDefault();
        event.stopPropagation();
        if (!isPending) mutate(new FormValues(new FormData(event.currentTarget)));
      }}
    >
      <Faults value={faults}>{children}</Faults>
      {error && !placed && <Notice tone="bad">{explain(error, words)}</Notice>}
      <div className="row buttons">
        {buttons}
        <button type="submit" className={danger ? 'danger' : 'primary'} aria-busy={isPending}>
          {submit}
        </button>
      </div>
    </form>
  );
}

interface Labelled {
  label: string;
  name: string;
  hint?: ReactNode;
}

type FieldAttributes = Pick<
  ComponentProps<'input'>,
  'id' | 'name' | 'aria-invalid' | 'aria-describedby'
>;

function Field(
  props: Labelled & { children: (attributes: FieldAttributes) => ReactNode },
): ReactNode {
  const { label, name, hint, children } = props;
  const id = useId();
  const fault = useFault(name);
  const note = fault?.detail ?? hint;
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {children({
        id,
        name,
        'aria-invalid': fault && true,
        'aria-describedby': note ? `${id}-note` : undefined,
      })}
      {note && (
        <small id={`${id}-note`} className={fault && 'fault'}>
          {note}
        </small>
      )}
    </div>
  );
}

export function Input(props: Labelled & ComponentProps<'input'>): ReactNode {
  const { label, name, hint, ...input } = props;
  return (
    <Field label={label} name={name} hint={hint}>
      {(attributes) => <input autoComplete="off" {...attributes} {...input} />}
    </Field>
  );
}

/** A value and its label. */
export type Choice = [string, string];

export const choicesOf = (things: { id: string; name: string }[]): Choice[] =>
  things.map(({ id, name }) => [id, name]);

export function Select(
  props: Labelled & ComponentProps<'select'> & { choices: Choice[] },
): ReactNode {
  const { label, name, hint, choices, ...select } = props;
  return (
    <Field label={label} name={name} hint={hint}>
      {(attributes) => (
        <select {...attributes} {...select}>
          {choices.map(([value, text]) => (
            <option key={value} value={value}>
              {text}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

export function Check({ label, hint, ...input }: Labelled & ComponentProps<'input'>): ReactNode {
  return (
    <label className="check">
      <input type="checkbox" {...input} />
      <span>
        {label}
        {hint && <small>{hint}</small>}
      </span>
    </label>
  );
}

/** Boxes that together make one field. */
export function Checks({ label, name, children }: Labelled & { children: ReactNode }): ReactNode {
  const fault = useFault(name);
  return (
    <fieldset className="field" name={name}>
      <legend>{label}</legend>
      {children}
      {fault && (
        <small className="fault" role="alert">
          {fault.detail}
        </small>
      )}
    </fieldset>
  );
}
