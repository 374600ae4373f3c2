import { CompileError } from '@tearbar/compiler';
import { violationOf } from '@tearbar/database';
import { ProfileError } from '@tearbar/profiles';
import { invalidAll, notFound, Problem } from './problem';

/** Runs `work`, and answers the compiler's or a profile's refusal with pointers below `pointer`. */
export async function mapCompileErrors<T>(pointer: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof CompileError || error instanceof ProfileError)) throw error;
    const code = error instanceof CompileError ? error.code : 'invalid-profile';
    const faults =
      error.faults.length > 0 ? error.faults : [{ pointer: '', message: error.message }];
    throw invalidAll(
      code,
      faults.map((fault) => ({ pointer: pointer + fault.pointer, detail: fault.message })),
    );
  }
}

/** Awaits a write to one record, and answers the database's refusals in the API's words. */
export async function mapWriteErrors<T>(
  kind: string,
  id: string,
  write: Promise<T>,
  inUse?: string,
): Promise<T> {
  try {
    return await write;
  } catch (error) {
    switch (violationOf(error)) {
      case 'missing':
        return notFound(kind, id);
      case 'taken': {
        const detail = `The ${kind} id "${id}" is taken.`;
        throw new Problem(409, 'id-taken', detail, [{ pointer: '/id', detail }]);
      }
      case 'referenced':
        throw new Problem(
          409,
          'in-use',
          inUse ?? `Something that this ${kind} refers to was just removed.`,
        );
      default:
        throw error;
    }
  }
}
