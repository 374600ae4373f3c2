import { Body, Controller, Get, Post, StreamableFile } from '@nestjs/common';
import { type Caller, CurrentCaller } from '../access/caller';
import { Route, Uuid } from '../http/route';
import {
  type PreviewRequest,
  previewRequest,
  previewSchema,
  type PreviewView,
} from './preview.schemas';
import { PreviewsService } from './previews.service';

@Controller('v1')
export class PreviewsController {
  constructor(private readonly previews: PreviewsService) {}

  @Post('previews')
  @Route('See a document, a template or raw bytes without printing it', {
    access: ['print', 'read'],
    answers: previewSchema,
  })
  ofDocument(
    @CurrentCaller() caller: Caller,
    @Body({ schema: previewRequest }) request: PreviewRequest,
  ): Promise<PreviewView> {
    return this.previews.ofRequest(caller, request);
  }

  @Get('jobs/:id/preview.png')
  @Route('See a job as its printer prints it', { access: ['print', 'read'], answers: 'image/png' })
  async ofJob(@CurrentCaller() caller: Caller, @Uuid() id: string): Promise<StreamableFile> {
    return new StreamableFile(await this.previews.ofJob(caller, id), { type: 'image/png' });
  }
}
