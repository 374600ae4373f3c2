import type { Fault } from '../faults';

type TemplateErrorCode = 'invalid-template' | 'missing-variable' | 'template-limit';

/** The pointers of its faults lead into the template, not into what it rendered. */
export class TemplateError extends Error {
  override name = 'TemplateError';

  constructor(
    readonly code: TemplateErrorCode,
    readonly faults: Fault[],
  ) {
    super(faults.map(({ pointer, message }) => `${pointer}: ${message}`).join('\n'));
  }
}

export function refuse(code: TemplateErrorCode, pointer: string, message: string): never {
  throw new TemplateError(code, [{ pointer, message }]);
}
