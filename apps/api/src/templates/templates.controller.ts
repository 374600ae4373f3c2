import { Body, Controller, Delete, Get, Put, Query } from '@nestjs/common';
import { type Caller, CurrentCaller } from '../access/caller';
import { type Page, pageOf, type PageQuery, pageQuery } from '../http/paging';
import { Id, Route } from '../http/route';
import {
  type SavedTemplate,
  savedTemplate,
  type SaveQuery,
  saveQuery,
  type TemplateChange,
  templateChange,
  type TemplateQuery,
  templateQuery,
  templateSchema,
  type TemplateView,
  type VersionsQuery,
  versionsQuery,
} from './template.schemas';
import { TemplatesService } from './templates.service';

@Controller('v1/templates')
export class TemplatesController {
  constructor(private readonly templates: TemplatesService) {}

  @Put(':id')
  @Route('Add a template, or a new version of it', { access: ['admin'], answers: savedTemplate })
  put(
    @CurrentCaller() caller: Caller,
    @Id() id: string,
    @Body({ schema: templateChange }) change: TemplateChange,
    @Query({ schema: saveQuery }) { dryRun }: SaveQuery,
  ): Promise<SavedTemplate> {
    return this.templates.save(caller, id, change, dryRun === 'true');
  }

  @Get()
  @Route('List templates, each in its newest version', {
    access: ['read'],
    answers: pageOf(templateSchema),
  })
  list(
    @CurrentCaller() caller: Caller,
    @Query({ schema: pageQuery }) query: PageQuery,
  ): Promise<Page<TemplateView>> {
    return this.templates.list(caller, query);
  }

  @Get(':id')
  @Route('Read a template', { access: ['read'], answers: templateSchema })
  read(
    @CurrentCaller() caller: Caller,
    @Id() id: string,
    @Query({ schema: templateQuery }) { version }: TemplateQuery,
  ): Promise<TemplateView> {
    return this.templates.read(caller, id, version);
  }

  @Get(':id/versions')
  @Route("List a template's versions, newest first", {
    access: ['read'],
    answers: pageOf(templateSchema),
  })
  versions(
    @CurrentCaller() caller: Caller,
    @Id() id: string,
    @Query({ schema: versionsQuery }) query: VersionsQuery,
  ): Promise<Page<TemplateView>> {
    return this.templates.versions(caller, id, query);
  }

  @Delete(':id/trial')
  @Route('End a trial, and remove the versions that were tried', { access: ['admin'] })
  endTrial(@CurrentCaller() caller: Caller, @Id() id: string): Promise<void> {
    return this.templates.endTrial(caller, id);
  }

  @Delete(':id')
  @Route('Remove every stored version of a template. A shipped one comes back', {
    access: ['admin'],
  })
  remove(@CurrentCaller() caller: Caller, @Id() id: string): Promise<void> {
    return this.templates.remove(caller, id);
  }
}
