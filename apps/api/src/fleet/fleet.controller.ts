import { Controller, Get } from '@nestjs/common';
import { type Caller, CurrentCaller } from '../access/caller';
import { Route } from '../http/route';
import { type Versions, versionsSchema } from './fleet.schemas';
import { FleetService } from './fleet.service';

@Controller('v1/fleet')
export class FleetController {
  constructor(private readonly fleet: FleetService) {}

  @Get('versions')
  @Route('Learn whether the lists of stores, agents and printers have changed', {
    access: ['read'],
    answers: versionsSchema,
  })
  versions(@CurrentCaller() caller: Caller): Promise<Versions> {
    return this.fleet.versions(caller);
  }
}
