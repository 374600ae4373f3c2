import { Injectable } from '@nestjs/common';
import { ACCOUNT_ID } from '@tearbar/printnode';
import type { Caller } from '../access/caller';
import { PrintJobsService } from './print-jobs.service';
import { PrintNodePrintersService } from './printers.service';

@Injectable()
export class AccountService {
  constructor(
    private readonly printers: PrintNodePrintersService,
    private readonly jobs: PrintJobsService,
  ) {}

  /** The part of the server that the caller sees, as an account of PrintNode's. */
  async of(caller: Caller): Promise<object> {
    const computers = await this.printers.allComputers(caller);
    return {
      id: ACCOUNT_ID,
      firstname: 'Tearbar',
      lastname: caller.key.name,
      email: null,
      canCreateSubAccounts: false,
      creatorEmail: null,
      creatorRef: null,
      childAccounts: [],
      credits: null,
      numComputers: computers.length,
      totalPrints: await this.jobs.count(caller),
      versions: [...new Set(computers.flatMap(({ version }) => version ?? []))],
      connected: computers.filter(({ state }) => state === 'connected').map(({ id }) => id),
      Tags: [],
      state: 'active',
      permissions: ['Unrestricted'],
    };
  }
}
