import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Tearbar, verifyWebhook, WebhookVerificationError } from '@tearbar/client';
import { pdfOf, Program } from '@tearbar/testing';
import openapiTypes, { astToString } from 'openapi-typescript';
import { format, resolveConfig } from 'prettier';
import sharp from 'sharp';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { Deployment, type Json, root, Store, ticket } from './harness';
import { startReceiver } from './harness/event-receivers';

let deployment, api, env, client: Tearbar;
beforeAll(async () => {
  deployment = await Deployment.start([], {
    TEARBAR_WEBHOOK_ALLOW_PRIVATE: 'true',
    TEARBAR_ALERT_GRACE: '0',
  });
  ({ api } = deployment);
  env = { TEARBAR_URL: api.url, TEARBAR_KEY: api.key };
  client = new Tearbar({ url: api.url, key: api.key });
});
afterAll(() => deployment.stop());

it("has the types of the server's description (if not: npm run client:types)", async () => {
  const description = await api.get('/openapi.json');
  const idempotent = Object.entries<Json>(description.paths).flatMap(([path, methods]) =>
    Object.entries<Json>(methods)
      .filter(([, { parameters = [] }]) =>
        parameters.some(({ name }) => name === 'Idempotency-Key'),
      )
      .map(([method]) => `${method.toUpperCase()} ${path}`),
  );
  const source = `// Generated from the OpenAPI description by \`npm run client:types\`.

    ${astToString(await openapiTypes(description, { alphabetize: true, defaultNonNullable: false }))}
    export const idempotentRoutes: string[] = ${JSON.stringify(idempotent.sort())};`;
  const filepath = join(root, 'libs/client/src/schema.ts');
  const formatted = await format(source, { ...(await resolveConfig(filepath)), filepath });
  await expect(formatted).toMatchFileSnapshot(filepath);
});

describe('in two stores', () => {
  let north, south, grill, bar, southGrill;
  beforeAll(async () => {
    [north, south] = await Promise.all([Store.open(deployment), Store.open(deployment)]);
    [grill, bar, southGrill] = await Promise.all(
      [north, north, south].map((store) => store.addPrinter()),
    );
    await api.put(`/v1/stores/${north.id}/stations/grill`, { printer: grill.id });
    await api.put(`/v1/stores/${north.id}/stations/bar`, { printer: bar.id });
    await api.put(`/v1/stores/${south.id}/stations/grill`, { printer: southGrill.id });
  });

  const finished = async (program: Program) => ({
    code: await program.exited,
    output: program.output,
  });

  describe('the examples', () => {
    const example = (name: string, ...args: string[]) =>
      deployment.adopt(
        new Program(process.execPath, [join(root, 'examples', name), ...args], { env }),
      );

    it('split one order across grill and bar', async () => {
      expect(await finished(example('split-order.js', north.id))).toEqual({
        code: 0,
        output: expect.stringContaining('Order 214 is printed.'),
      });
      const dishes = (printer) => printer.device.text().match(/Cheeseburger|Lemonade/g);
      expect([dishes(grill), dishes(bar)]).toEqual([['Cheeseburger'], ['Lemonade']]);
    });

    it('print a notice in every store', async () => {
      const { code, output } = await finished(example('notice.js'));
      expect([code, ...output.trim().split('\n').sort()]).toEqual(
        [0, `${north.id}: printed`, `${south.id}: printed`].sort(),
      );
      for (const printer of [grill, southGrill])
        expect(printer.tickets().at(-1)).toContain('RECALL');
    });

    it('get a paper-out alert at a webhook', async () => {
      const program = example('paper-out-webhook.js');
      await program.says(/Waiting/);
      bar.device.setPaper('out');
      expect(await finished(program)).toEqual({
        code: 0,
        output: expect.stringContaining(`Printer ${bar.id} in Test is out of paper.`),
      });
      bar.device.setPaper('ok');
      expect((await api.get('/v1/webhooks')).data).toEqual([]);
    });
  });

  describe('the client', () => {
    it('prints once when the answer to its request is lost', async () => {
      let requests = 0;
      const lossy: typeof fetch = async (...request) => {
        const response = await fetch(...request);
        if (++requests === 1) throw new Error('lost');
        return response;
      };
      const printer = await north.addPrinter();
      const job = await new Tearbar({ url: api.url, key: api.key, fetch: lossy }).print(
        { printer: printer.id, document: ticket('once') },
        { wait: 60 },
      );
      expect([job.state, requests]).toEqual(['printed', 2]);
      expect((await api.get(`/v1/jobs?printer=${printer.id}`)).data).toHaveLength(1);
    });

    it('lists through pages, and throws problems with their pointers', async () => {
      const ids = [];
      for await (const { id } of client.list('/v1/stores', { query: { limit: 1 } })) ids.push(id);
      expect(ids).toEqual([north.id, south.id].sort());
      await expect(client.print({ printer: 'none', document: ticket('x') })).rejects.toMatchObject({
        status: 422,
        errors: [{ pointer: '/printer' }],
      });
    });

    it('misses no event while its connection is down', async () => {
      const cut = new AbortController();
      let missed;
      const flaky: typeof fetch = async (url, init) => {
        if (!cut.signal.aborted) return fetch(url, { ...init, signal: cut.signal });
        missed ??= await grill.print('unseen');
        return fetch(url, init);
      };
      const options = { types: ['job.printed'], onOpen: () => cut.abort() };
      const events = new Tearbar({ url: api.url, key: api.key, fetch: flaky }).events(options);
      expect((await events.next()).value.subject).toBe(missed.id);
      await events.return();
      await expect(
        new Tearbar({ url: api.url, key: 'wrong' }).events().next(),
      ).rejects.toMatchObject({ status: 401 });
    });

    it('verifies a webhook, and refuses one that was changed or is old', async () => {
      const { url, requests } = await startReceiver(deployment);
      const { id, secret } = await client.post('/v1/webhooks', {
        body: { url, types: ['order.voided'] },
      });
      await client.post('/v1/webhooks/{id}/test', { path: { id } });
      await expect.poll(() => requests).toHaveLength(1);
      const [{ body, headers }] = requests;
      expect(verifyWebhook(secret, body, new Headers(headers)).type).toBe('webhook.test');
      expect(() => verifyWebhook(secret, `${body} `, headers)).toThrow(WebhookVerificationError);
      expect(() => verifyWebhook(secret, body, { ...headers, 'webhook-timestamp': '1' })).toThrow(
        'too old',
      );
    });
  });

  describe.concurrent('the command', () => {
    const tearbar = (...args: string[]) => finished(deployment.run('tearbar', args, env));
    const json = async (...args: string[]) => JSON.parse((await tearbar(...args, '--json')).output);
    function saved(name: string, content: string | Buffer): string {
      writeFileSync(join(deployment.folder, name), content);
      return name;
    }

    it.for([
      ['doc.json', `\ufeff${JSON.stringify(ticket('Crème', 'two'))}`, 'Crème\ntwo'],
      ['notepad.txt', Buffer.from('\ufeffCrème\r\ntwo\r\n', 'utf16le'), 'Crème\ntwo'],
      ['bytes.bin', '\x1b@raw\n', 'raw'],
    ])('prints %s', async ([name, content, text], { expect }) => {
      const printer = await south.addPrinter();
      expect(await json('print', saved(name, content), '--printer', printer.id)).toMatchObject({
        state: 'printed',
      });
      expect(printer.tickets()).toEqual([text]);
    });

    it.for(['png', 'svg'])('prints a picture in %s', async (format, { expect }) => {
      const printer = await south.addPrinter();
      const svg = Buffer.from(`<?xml version="1.0"?>
        <svg xmlns="http://www.w3.org/2000/svg" width="64" height="40"><path d="M0 0h64v40H0"/></svg>`);
      const file = saved(
        `logo.${format}`,
        format === 'svg' ? svg : await sharp(svg).png().toBuffer(),
      );
      expect(await json('print', file, '--printer', printer.id)).toMatchObject({
        state: 'printed',
      });
      expect(printer.device.text()).toContain('64x40');
    });

    it('prints pages of a PDF', async ({ expect }) => {
      const printer = await south.addPrinter();
      const pages = [36, 72].map((side) => ({
        width: 204,
        height: 600,
        content: `72 72 ${side} ${side} re f`,
      }));
      const file = saved('receipt.pdf', pdfOf(pages));
      expect(await json('print', file, '--printer', printer.id, '--pages', '2')).toMatchObject({
        state: 'printed',
        warnings: [],
      });
      expect(printer.device.text()).toMatch(/^\[image \d+x20[34]\]\n\[cut\]/);
    });

    it('fails for a job that has not printed, and for a file that it cannot print', async ({
      expect,
    }) => {
      const printer = await south.addPrinter();
      printer.device.setPaper('out');
      await printer.is('media-empty');
      const print = (file) => tearbar('print', file, '--printer', printer.id, '--wait', '0.1');
      expect(await print(saved('a.txt', 'a'))).toEqual({
        code: 2,
        output: expect.stringContaining('media-empty'),
      });
      expect(await print(saved('a.pdf', '%PDF-1.4'))).toEqual({
        code: 1,
        output: expect.stringContaining('The PDF is broken'),
      });
    });

    it('lists printers, and then watches them until Ctrl-C', async ({ expect }) => {
      const program = deployment.run('tearbar', ['printers', '--store', north.id, '--watch'], env);
      await program.says(/Watching/);
      grill.device.setCover('open');
      await program.says(/stopped {2}cover-open/);
      expect(await program.stop('SIGINT')).toBe(0);
      expect(program.output).toMatch(new RegExp(`^${grill.id} .* idle`, 'm'));
      expect(program.output).not.toContain(south.id);
    });

    it('makes, changes, lists and removes a key', async ({ expect }) => {
      const { id, key } = await json(
        'keys',
        'create',
        '--name',
        'app',
        '--scopes',
        'read',
        '--stores',
        south.id,
      );
      const seen = async () =>
        (await new Tearbar({ url: api.url, key }).get('/v1/stores')).data.length;
      expect(await seen()).toBe(1);
      await tearbar('keys', 'change', id, '--stores', '');
      expect(await seen()).toBe(2);
      expect(await json('keys', '--limit', '1')).toEqual({
        data: [expect.anything()],
        next: expect.any(String),
      });
      expect(await tearbar('keys', 'remove', id)).toEqual({ code: 0, output: '' });
      await expect(seen()).rejects.toMatchObject({ status: 401 });
    });

    it("makes an agent's token, and calls any route", async ({ expect }) => {
      const { output } = await tearbar('agents', 'create', '--id', 'spare', '--store', south.id);
      expect(output).toMatch(/^token +tba_/m);
      expect(await json('api', 'get', '/v1/agents/spare')).toMatchObject({ store: south.id });
      expect(await tearbar('agents', 'token', 'none')).toEqual({
        code: 1,
        output: 'error: There is no agent "none".\n',
      });
    });
  });
});
