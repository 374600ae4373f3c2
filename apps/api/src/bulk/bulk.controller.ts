import { Body, Controller, Post, Query } from '@nestjs/common';
import { type Caller, CurrentCaller } from '../access/caller';
import { Route } from '../http/route';
import { IdempotencyKey, Idempotent } from '../jobs/idempotency';
import {
  type BulkQuery,
  bulkQuery,
  type BulkRequest,
  bulkRequest,
  bulkSchema,
  type BulkView,
} from './bulk.schemas';
import { BulkService } from './bulk.service';

@Controller('v1/bulk')
export class BulkController {
  constructor(private readonly bulk: BulkService) {}

  @Post()
  @Route('Change many stores or printers at once, or print on them', {
    access: ['admin'],
    answers: bulkSchema,
  })
  @Idempotent()
  run(
    @CurrentCaller() caller: Caller,
    @Body({ schema: bulkRequest }) request: BulkRequest,
    @Query({ schema: bulkQuery }) query: BulkQuery,
    @IdempotencyKey() key?: string,
  ): Promise<BulkView> {
    return this.bulk.run(caller, request, query, key);
  }
}
