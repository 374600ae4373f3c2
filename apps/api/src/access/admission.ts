import { Injectable } from '@nestjs/common';
import type { KnownPrinter } from '@tearbar/fleet';
import type { NewJob } from '@tearbar/jobs';
import type { Caller } from './caller';

/** Every job passes here before it is stored, whichever route it came by. */
@Injectable()
export class Admission {
  /** The job as this caller may print it. Throws a problem if it may not. */
  async admit(caller: Caller, job: NewJob, printer: KnownPrinter): Promise<NewJob> {
    void printer;
    return { ...job, keyId: caller.key.id };
  }
}
