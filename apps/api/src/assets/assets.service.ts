import { Injectable } from '@nestjs/common';
import { CompileError } from '@tearbar/compiler';
import { type Asset, Database } from '@tearbar/database';
import { WorkerPool } from '@tearbar/workers';
import { v7 as uuid } from 'uuid';
import { mapCompileErrors, mapWriteErrors } from '../http/error-mapping';
import { type Page, page, pageById, type PageQuery } from '../http/paging';
import { notFound } from '../http/problem';
import { type AssetChange, type AssetView, assetView, type NewAsset } from './asset.schemas';

/** No answer holds the picture itself. */
const omit = { data: true } as const;

@Injectable()
export class AssetsService {
  constructor(
    private readonly database: Database,
    private readonly workers: WorkerPool,
  ) {}

  async create({ id = uuid(), data: base64 }: NewAsset): Promise<AssetView> {
    const data = { id, ...(await this.inspect(base64)) };
    const creation = this.database.prisma.asset.create({ data, omit });
    return assetView(await mapWriteErrors('asset', id, creation));
  }

  async list(query: PageQuery): Promise<Page<AssetView>> {
    const { after, window } = pageById(query);
    const assets = await this.database.prisma.asset.findMany({ where: after, omit, ...window });
    return page(assets.map(assetView), query);
  }

  async read(id: string): Promise<AssetView> {
    const asset = await this.database.prisma.asset.findUnique({ where: { id }, omit });
    return assetView(asset ?? notFound('asset', id));
  }

  async replace(id: string, change: AssetChange): Promise<AssetView> {
    const data = await this.inspect(change.data);
    const update = this.database.prisma.asset.update({ where: { id }, data, omit });
    return assetView(await mapWriteErrors('asset', id, update));
  }

  async remove(id: string): Promise<void> {
    await mapWriteErrors('asset', id, this.database.prisma.asset.delete({ where: { id }, omit }));
  }

  private async inspect(base64: string): Promise<Omit<Asset, 'id' | 'createdAt'>> {
    const data = Buffer.from(base64, 'base64');
    const { format, width, height } = await mapCompileErrors('/data', () =>
      this.workers.run('inspectImage', data, { owner: 'assets', errors: [CompileError] }),
    );
    return { data, format, width, height };
  }
}
