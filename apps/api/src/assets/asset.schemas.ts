import type { Asset } from '@tearbar/database';
import { idSchema } from '@tearbar/protocol';
import { z } from 'zod';
import { timestamp } from '../http/validation';
import { base64 } from '../jobs/job.schemas';

export const assetChange = z.strictObject({
  data: base64(8 * 2 ** 20).describe('PNG, JPEG, WebP or SVG.'),
});
export const newAsset = assetChange.extend({ id: idSchema.optional() });
export const assetSchema = z
  .object({
    id: idSchema,
    format: z.string(),
    width: z.int(),
    height: z.int(),
    createdAt: timestamp,
  })
  .meta({ id: 'Asset' });

export type AssetChange = z.infer<typeof assetChange>;
export type NewAsset = z.infer<typeof newAsset>;
export type AssetView = z.infer<typeof assetSchema>;

export const assetView = (asset: Omit<Asset, 'data'>): AssetView => ({
  ...asset,
  createdAt: asset.createdAt.toISOString(),
});
