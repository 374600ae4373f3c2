import { z } from 'zod';

export const faultsSchema = z.strictObject({
  paperOut: z.boolean(),
  coverOpen: z.boolean(),
  unplugged: z.boolean(),
});
export type Faults = z.infer<typeof faultsSchema>;

export const virtualPrinterSchema = faultsSchema.extend({
  id: z.string(),
  store: z.string(),
  tickets: z.array(z.object({ id: z.uuid(), text: z.string() })).describe('Newest first.'),
});
export type VirtualPrinterView = z.infer<typeof virtualPrinterSchema>;

/** Controls the demo's virtual printers, and shows what they have printed. */
export interface DemoPrinters {
  printers(): VirtualPrinterView[];
  setFaults(printer: string, faults: Partial<Faults>): void;
  picture(printer: string, ticket: string): Promise<Buffer> | undefined;
  /** A body for `POST /v1/orders`, with the next order number. */
  sampleOrder(store: string): object;
}
