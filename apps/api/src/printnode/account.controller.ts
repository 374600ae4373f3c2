import { Controller, Get } from '@nestjs/common';
import { ApiExcludeController } from '@nestjs/swagger';
import { type Caller, CurrentCaller } from '../access/caller';
import { Route } from '../http/route';
import { AccountService } from './account.service';
import { ANY_KEY, JSON_ANSWER, OK } from './http/routes';

@Controller('printnode')
@ApiExcludeController()
export class AccountController {
  constructor(private readonly accounts: AccountService) {}

  @Get('ping')
  @Route('See that the server is there', { access: 'open', answers: JSON_ANSWER })
  ping(): string {
    return OK;
  }

  @Get('noop')
  @Route('Check a key', ANY_KEY)
  noop(): string {
    return OK;
  }

  @Get('whoami')
  @Route('Read the account', ANY_KEY)
  whoami(@CurrentCaller() caller: Caller): Promise<object> {
    return this.accounts.of(caller);
  }

  @Get('credits')
  @Route('Learn that prints are not counted against credits', ANY_KEY)
  credits(): string {
    return JSON.stringify(null);
  }

  /** Odoo's connector marks every printer offline if one of these fails. */
  @Get(['billing/statistics', 'billing/plan'])
  @Route('Learn that there is no plan', ANY_KEY)
  billing(): object {
    return { current: {} };
  }
}
