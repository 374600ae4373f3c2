import { Body, Controller, Post, Query, Res } from '@nestjs/common';
import { ApiResponse } from '@nestjs/swagger';
import { idSchema } from '@tearbar/protocol';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { type Caller, CurrentCaller } from '../access/caller';
import { Route, Uuid } from '../http/route';
import { JobViewService } from './job-view.service';
import { jobSchema, type JobView, type WaitQuery, waitQuery } from './job.schemas';
import { MoveService } from './move.service';

const moveRequest = z.strictObject({
  printer: idSchema.describe('Another printer of the same store.'),
});

@Controller('v1/jobs')
export class MoveController {
  constructor(
    private readonly moves: MoveService,
    private readonly views: JobViewService,
  ) {}

  @Post(':id/move')
  @Route('Move an unfinished job to another printer, even if it has started', {
    access: ['print'],
    answers: jobSchema,
  })
  @ApiResponse({
    status: 202,
    description: 'Its agent has not given it up yet. It moves then, unless it has printed.',
    standardSchema: jobSchema,
  })
  async move(
    @CurrentCaller() caller: Caller,
    @Uuid() id: string,
    @Body({ schema: moveRequest }) { printer }: z.infer<typeof moveRequest>,
    @Query({ schema: waitQuery }) { wait }: WaitQuery,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<JobView> {
    const job = await this.moves.move(caller, id, printer, wait);
    if (job.recall === 'move') void reply.status(202);
    return this.views.one(job);
  }
}
