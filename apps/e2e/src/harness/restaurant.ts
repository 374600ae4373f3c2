import type { Api, Json } from './api';
import { unique } from './store';

export const CATEGORIES: Record<string, string[]> = { grill: ['Burgers'], bar: ['drinks'] };
export const burger = { name: 'Burger', quantity: 2, category: 'burgers', price: 1150 };
export const beer = { name: 'Beer', quantity: 1, category: 'drinks', price: 500 };

export const inAnHour = (): string => new Date(Date.now() + 3_600_000).toISOString();
export const stationsOf = (order: Json): string[] => order.jobs.map((job: Json) => job.station);

/** The status, code and first pointer of an answer. */
export async function refusal(
  api: Api,
  ...request: Parameters<Api['request']>
): Promise<unknown[]> {
  const { status, body } = await api.request(...request);
  return [status, body.code, body.errors?.[0].pointer];
}

/** A store whose agent never comes, for what needs no paper. */
export async function dryStore(
  api: Api,
  stations = ['grill', 'bar'],
  fields = {},
): Promise<string> {
  const { id } = await api.post('/v1/stores', { id: unique('dry'), name: 'Dry', ...fields });
  await api.post('/v1/agents', { id, store: id });
  for (const name of stations) {
    const printer = `${id}-${name}`;
    const connection = 'device:///dev/usb/lp0';
    await api.post('/v1/printers', { id: printer, agent: id, profile: 'generic-80', connection });
    await api.put(`/v1/stores/${id}/stations/${name}`, { printer, categories: CATEGORIES[name] });
  }
  return id;
}
