import { Body, Controller, Delete, Get, Post, Put, Query } from '@nestjs/common';
import { inspectImage } from '@tearbar/compiler';
import { Database } from '@tearbar/database';
import { idSchema } from '@tearbar/protocol';
import { v7 as uuid } from 'uuid';
import { z } from 'zod';
import { type Caller, CurrentCaller } from '../access/caller';
import { pageById, type Page, page, pageOf, type PageQuery, pageQuery } from '../http/paging';
import { notFound } from '../http/problem';
import { Id, Route } from '../http/route';
import { mapCompileErrors, mapWriteErrors } from '../http/error-mapping';
import { timestamp } from '../http/validation';
import { base64 } from '../jobs/job.schemas';

const picture = z.strictObject({ data: base64(8 * 2 ** 20).describe('PNG, JPEG, WebP or SVG.') });
const newAsset = picture.extend({ id: idSchema.optional() });
const assetSchema = z
  .object({
    id: idSchema,
    format: z.string(),
    width: z.int(),
    height: z.int(),
    createdAt: timestamp,
  })
  .meta({ id: 'Asset' });
type AssetView = z.infer<typeof assetSchema>;
type Picture = Pick<AssetView, 'format' | 'width' | 'height'> & { data: Uint8Array<ArrayBuffer> };

const omit = { data: true } as const;
const view = (asset: Omit<AssetView, 'createdAt'> & { createdAt: Date }): AssetView => ({
  ...asset,
  createdAt: asset.createdAt.toISOString(),
});

/** Pictures that any store's documents can name. */
@Controller('v1/assets')
export class AssetsController {
  constructor(private readonly database: Database) {}

  @Post()
  @Route('Upload a picture', { access: ['admin'], answers: assetSchema, status: 201 })
  async create(
    @CurrentCaller() caller: Caller,
    @Body({ schema: newAsset }) body: z.infer<typeof newAsset>,
  ): Promise<AssetView> {
    caller.requireAllStores();
    const data = { id: body.id ?? uuid(), ...(await inspect(body.data)) };
    return view(
      await mapWriteErrors('asset', data.id, this.database.prisma.asset.create({ data, omit })),
    );
  }

  @Get()
  @Route('List pictures', { access: ['read'], answers: pageOf(assetSchema) })
  async list(@Query({ schema: pageQuery }) query: PageQuery): Promise<Page<AssetView>> {
    const { after, window } = pageById(query);
    return page(
      (await this.database.prisma.asset.findMany({ where: after, omit, ...window })).map(view),
      query,
    );
  }

  @Get(':id')
  @Route('Read the size and format of a picture', { access: ['read'], answers: assetSchema })
  async read(@Id() id: string): Promise<AssetView> {
    return view(
      (await this.database.prisma.asset.findUnique({ where: { id }, omit })) ??
        notFound('asset', id),
    );
  }

  @Put(':id')
  @Route('Replace a picture', { access: ['admin'], answers: assetSchema })
  async put(
    @CurrentCaller() caller: Caller,
    @Id() id: string,
    @Body({ schema: picture }) body: z.infer<typeof picture>,
  ): Promise<AssetView> {
    caller.requireAllStores();
    const data = await inspect(body.data);
    return view(
      await mapWriteErrors(
        'asset',
        id,
        this.database.prisma.asset.update({ where: { id }, data, omit }),
      ),
    );
  }

  @Delete(':id')
  @Route('Remove a picture', { access: ['admin'] })
  async remove(@CurrentCaller() caller: Caller, @Id() id: string): Promise<void> {
    caller.requireAllStores();
    await mapWriteErrors('asset', id, this.database.prisma.asset.delete({ where: { id }, omit }));
  }
}

async function inspect(text: string): Promise<Picture> {
  const data = Buffer.from(text, 'base64');
  const { format, width, height } = await mapCompileErrors('/data', () => inspectImage(data));
  return { data, format, width, height };
}
