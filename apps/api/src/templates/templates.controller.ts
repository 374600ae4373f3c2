import { Body, Controller, Delete, Get, Put, Query } from '@nestjs/common';
import { Database } from '@tearbar/database';
import { shippedTemplates, type TemplateDefinition } from '@tearbar/document/templates';
import { RenderService } from '@tearbar/rendering';
import { type Caller, CurrentCaller } from '../access/caller';
import { type Page, pageOf, type PageQuery, pageQuery } from '../http/paging';
import { notFound, Problem } from '../http/problem';
import { Id, Route } from '../http/route';
import { mapTemplateErrors, postedTemplate } from './template-source';
import {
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
  constructor(
    private readonly database: Database,
    private readonly rendering: RenderService,
    private readonly templates: TemplatesService,
  ) {}

  @Put(':id')
  @Route('Add a template, or a new version of it', { access: ['admin'], answers: templateSchema })
  async put(
    @CurrentCaller() caller: Caller,
    @Id() id: string,
    @Body({ schema: templateChange }) definition: TemplateDefinition,
  ): Promise<TemplateView> {
    caller.requireAllStores();
    const source = postedTemplate(definition.document, '/document');
    await mapTemplateErrors(source, this.rendering.checkTemplate(source.json, caller.key.id));
    return this.templates.save(id, definition);
  }

  @Get()
  @Route('List templates, each in its newest version', {
    access: ['read'],
    answers: pageOf(templateSchema),
  })
  list(@Query({ schema: pageQuery }) query: PageQuery): Promise<Page<TemplateView>> {
    return this.templates.list(query);
  }

  @Get(':id')
  @Route('Read a template', { access: ['read'], answers: templateSchema })
  async read(
    @Id() id: string,
    @Query({ schema: templateQuery }) { version }: TemplateQuery,
  ): Promise<TemplateView> {
    const kind = version === undefined ? 'template' : `version ${version} of template`;
    return (await this.templates.find(id, version)) ?? notFound(kind, id);
  }

  @Get(':id/versions')
  @Route("List a template's versions, newest first", {
    access: ['read'],
    answers: pageOf(templateSchema),
  })
  async versions(
    @Id() id: string,
    @Query({ schema: versionsQuery }) query: VersionsQuery,
  ): Promise<Page<TemplateView>> {
    const versions = await this.templates.versions(id, query);
    return versions.data.length > 0 ? versions : notFound('template', id);
  }

  @Delete(':id')
  @Route('Remove every stored version of a template. A shipped one comes back', {
    access: ['admin'],
  })
  async remove(@CurrentCaller() caller: Caller, @Id() id: string): Promise<void> {
    caller.requireAllStores();
    const { count } = await this.database.prisma.template.deleteMany({ where: { id } });
    if (count > 0) return;
    if (!shippedTemplates.has(id)) notFound('template', id);
    throw new Problem(409, 'built-in', `Template "${id}" is shipped, and cannot be removed.`);
  }
}
