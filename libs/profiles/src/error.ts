/** A profile that is not valid, or something asked of a model that it cannot do. */
export class ProfileError extends Error {
  override name = 'ProfileError';

  constructor(
    message: string,
    /** Where a profile file is at fault, as JSON pointers. */
    readonly faults: { pointer: string; message: string }[] = [],
  ) {
    super(message);
  }
}
