import type { EposCode } from './status';

/** Why a request is refused before it becomes a job. */
export class EposError extends Error {
  override name = 'EposError';

  constructor(
    readonly code: EposCode,
    message: string,
  ) {
    super(message);
  }
}
