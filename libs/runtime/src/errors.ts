/** The one line of an error that a person needs. */
export function messageOf(error: unknown): string {
  // Connecting to a name with several addresses fails with one error for each, and no message.
  if (error instanceof AggregateError && !error.message) return messageOf(error.errors[0]);
  return error instanceof Error ? error.message : String(error);
}
