import { describe, expect, it, onTestFinished } from 'vitest';
import { Deployment, ticket } from './harness';
import { firstRelease, lacksFirstRelease } from './harness/first-release';
import { beer, burger, dryStore } from './harness/restaurant';

describe.skipIf(lacksFirstRelease('orders across an upgrade'))(
  'after an upgrade from 0.1.0',
  () => {
    it("its keys still match, its orders still change, and users' templates print the same", async () => {
      const deployment = await Deployment.plan();
      onTestFinished(() => deployment.stop());
      const { api, scripts } = deployment;
      const current = scripts.tearbar;
      scripts.tearbar = await firstRelease('tearbar');
      await deployment.restart();

      // Users were told to make their templates by copying the shipped ones.
      const templates = {};
      for (const id of ['kitchen', 'receipt', 'delivery']) {
        const { document } = await api.get(`/v1/templates/${id}`);
        templates[id] = (await api.put(`/v1/templates/own-${id}`, { document })).id;
      }
      const store = await dryStore(api, ['grill', 'bar', 'expediter'], { locale: 'fr-FR' });
      const modifiers = [
        ' no onion ',
        { name: 'cheese', price: 100 },
        { name: 'well done', price: null },
      ];
      const items = [{ ...burger, id: 7, modifiers, note: '', allergy: 'sesame' }, beer];
      const order = {
        ...{ store, number: 12, items, table: 4, service: 'dine-in', note: null, templates },
        ...{ dueAt: '2031-05-17T20:30:00.123456+02:00', receipt: 'Bar', deliverySlip: 'bar' },
        ...{ customer: { name: 'Front desk', phone: '' }, totals: { tax: 0, total: 3000 } },
      };
      const change = {
        items: [
          { ...items[0], quantity: 1 },
          { ...beer, quantity: 3 },
        ],
        table: '5',
      };
      const job = {
        store,
        station: 'bar',
        document: ticket('x'),
        printAt: order.dueAt.replace('2031', '2020'),
      };
      const key = (name) => ({ 'idempotency-key': name });

      async function changeAndVoid(id, name) {
        await api.call('PATCH', `/v1/orders/${id}`, change, key(`${name} change`));
        return api.post(`/v1/orders/${id}/void`, { reason: '' }, key(`${name} void`));
      }
      const whole = async (name) =>
        changeAndVoid((await api.post('/v1/orders', order, key(name))).id, name);
      async function documentsOf({ id }) {
        const rows = await deployment.sql(
          'SELECT content FROM jobs WHERE group_id = $1 ORDER BY id',
          [id],
        );
        // All but the due time are of the moment of printing.
        return rows.map(({ content }) =>
          JSON.parse(String(content).replace(/(\d+ \S+ \d{4} )?(?!18:30)\d\d:\d\d"/g, '"')),
        );
      }

      const [old, open] = [await whole('old'), await api.post('/v1/orders', order)];
      const oldJob = await api.post('/v1/jobs', job, key('job'));
      await deployment.server.stop();
      scripts.tearbar = current;
      await deployment.restart();

      const repeated = await whole('old');
      expect(repeated.jobs.map(({ id }) => id)).toEqual(old.jobs.map(({ id }) => id));
      expect((await api.post('/v1/jobs', job, key('job'))).id).toBe(oldJob.id);

      const printed = await documentsOf(old);
      expect(printed).toHaveLength(13);
      expect(await documentsOf(await changeAndVoid(open.id, 'open'))).toEqual(printed);
      expect(await documentsOf(await whole('new'))).toEqual(printed);

      const combo = { name: 'Meal', modifiers: [{ name: 'cheese', quantity: 2, price: 33 }] };
      const weighed = { ...burger, quantity: 0.333, unit: 'kg', seat: 2, modifiers: [combo] };
      const newer = await api.post('/v1/orders', {
        ...order,
        items: [weighed, { ...beer, quantity: -1 }],
      });
      expect(newer.jobs.map(({ template }) => template.version)).toEqual([1, 1, 1, 1]);
      for (const document of await documentsOf(newer)) {
        expect(JSON.stringify(document)).toMatch(/0\.333.*Burger \(kg\).*Meal: 2 x cheese/);
      }
    });
  },
);
