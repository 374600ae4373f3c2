import type { z } from 'zod';

type Issue = z.core.$ZodIssue;
type Path = readonly PropertyKey[];

export interface Fault {
  /** A JSON pointer (RFC 6901) to the value at fault. */
  pointer: string;
  message: string;
}

const maxFaults = 50;
const maxQuotedLength = 40;

/**
 * Turns zod's issues into faults that each point at one value. A misspelt field gets a pointer of
 * its own, and a union is reported as the alternative that its author evidently meant. With `input`,
 * a missing field is told apart from one of the wrong type.
 */
export function faultsOf(issues: readonly Issue[], input?: unknown): Fault[] {
  const faults: Fault[] = [];
  const add = (path: Path, message: string): void => {
    if (faults.length < maxFaults) faults.push({ pointer: pointerTo(path), message });
  };
  const visit = (issue: Issue, parent: Path): void => {
    const path = [...parent, ...issue.path];
    const meant = issue.code === 'invalid_union' ? issue.errors.find(isOfTheRightKind) : undefined;
    if (meant) {
      for (const inner of meant) visit(inner, path);
    } else if (issue.code === 'unrecognized_keys') {
      for (const key of issue.keys) add([...path, key], `Unknown field ${quote(key)}.`);
    } else if (isMissing(input, path)) {
      add(path, `The field ${quote(String(path.at(-1)))} is required.`);
    } else {
      add(path, issue.message);
    }
  };
  for (const issue of issues) visit(issue, []);
  return faults;
}

/** Whether an alternative failed on something inside the value, and not on what the value is. */
function isOfTheRightKind(issues: readonly Issue[]): boolean {
  const kindFaults = ['invalid_type', 'invalid_value', 'invalid_union'];
  return issues.every(({ path, code }) => path.length > 0 || !kindFaults.includes(code));
}

function isMissing(input: unknown, path: Path): boolean {
  const field = path.at(-1);
  const parent = path.slice(0, -1).reduce(child, input);
  return (
    typeof field === 'string' && parent instanceof Object && child(parent, field) === undefined
  );
}

function child(value: unknown, key: PropertyKey): unknown {
  return value instanceof Object ? Reflect.get(value, key) : undefined;
}

export function pointerTo(path: Path): string {
  return path.map((key) => `/${String(key).replaceAll('~', '~0').replaceAll('/', '~1')}`).join('');
}

function quote(name: string): string {
  return JSON.stringify(
    name.length > maxQuotedLength ? `${name.slice(0, maxQuotedLength)}…` : name,
  );
}
