import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { lacks } from '@tearbar/testing';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { accessibilityProblems, launchBrowser, userActions, visit } from './dashboard/browser';
import { addPollingPrinter, Deployment, openLine, Store, type TestPrinter, until } from './harness';

const NS = 'http://www.epson-pos.com/schemas/2011/03/epos-print';
const SERVICE = '/cgi-bin/epos/service.cgi';
const PRINTED = 0x2;

let deployment: Deployment;
let store: Store;

beforeAll(async () => {
  deployment = await Deployment.start();
  store = await Store.open(deployment);
});
afterAll(() => deployment?.stop());

const envelope = (content, header = '') =>
  '<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/">' +
  (header && `<s:Header><parameter xmlns="${NS}">${header}</parameter></s:Header>`) +
  `<s:Body><epos-print xmlns="${NS}">${content}</epos-print></s:Body></s:Envelope>`;
const receipt = (text, header?) => envelope(`<text>${text}&#10;</text><cut/>`, header);

async function post(url, body, query = '?timeout=60000', init = {}) {
  const reply = await fetch(url + SERVICE + query, { method: 'POST', body, ...init });
  const text = await reply.text();
  expect([reply.status, reply.headers.get('content-type')]).toEqual([
    200,
    'text/xml; charset=utf-8',
  ]);
  expect(reply.headers.get('access-control-allow-origin')).toBe('*');
  const [, success, code, status] = /<response success="(\w+)" code="(\w*)" status="(\d+)"/.exec(
    text,
  )!;
  const [job, detail] = ['tearbar-job', 'tearbar-detail'].map((name) => reply.headers.get(name));
  return { success, code, status: Number(status), job, detail, text };
}

async function till(choices = {}, fields = {}, on = store) {
  return addressFor(await on.addPrinter({ instant: true, ...choices }), fields);
}

const pollingTill = async (profile: string) =>
  addressFor(
    await addPollingPrinter(deployment, store.id, {
      profile,
      instant: true,
      poll: { statusNotices: true },
    }),
  );

async function addressFor<Printer extends TestPrinter>(printer: Printer, fields = {}) {
  const path = `/v1/printers/${printer.id}/addresses`;
  const { id, url } = await deployment.api.post(path, { protocol: 'epos', ...fields });
  return { printer, path, id, url };
}

const jobsOf = async ({ id }: TestPrinter) =>
  (await deployment.api.get(`/v1/jobs?printer=${id}`)).data;
const hasJob = (printer: TestPrinter, state: string) =>
  until(`a job is ${state}`, async () => (await jobsOf(printer))[0]?.state === state);

describe.concurrent('an ePOS-Print address', () => {
  test('answers once the ticket is on paper, and knows it by its id afterwards', async () => {
    const { printer, url } = await till({ instant: false });
    const header = '<devid>local_printer</devid><printjobid>a-1</printjobid>';
    expect(await post(url, envelope('', header))).toMatchObject({ code: 'JobNotFound' });
    const answer = await post(url, receipt('Soup</text><logo key1="1" key2="2"/><text>', header));
    expect(printer.tickets()).toEqual(['Soup']);
    expect(answer).toMatchObject({ success: 'true', code: '', status: 251658262 });
    expect(answer.text).toContain(header);
    expect(await post(url, envelope('', header))).toMatchObject({
      success: 'true',
      job: answer.job,
    });
    expect(await post(`${url}/`, envelope(''))).toMatchObject({
      success: 'true',
      status: 251658262,
    });
    expect(await jobsOf(printer)).toMatchObject([
      {
        state: 'printed',
        metadata: { printjobid: 'a-1' },
        warnings: [{ code: 'epos-element' }],
      },
    ]);
  });

  test('takes a request of nearly 4 MiB', async () => {
    const { printer, url } = await till();
    const body = receipt('Soup').replace('<cut/>', `${' '.repeat(4_000_000)}<cut/>`);
    expect(await post(url, body)).toMatchObject({ success: 'true' });
    expect(printer.tickets()).toEqual(['Soup']);
  });

  test('cancels the job before it answers with a failure, so that a retry prints once', async () => {
    const { printer, url } = await till();
    printer.device.setPaper('out');
    await printer.is('media-empty');
    const failure = { success: 'false', code: 'EPTR_REC_EMPTY', status: 252641308 };
    expect(await post(url, envelope(''))).toMatchObject(failure);
    const answer = await post(url, receipt('Soup'), '?timeout=1000');
    expect(answer).toMatchObject(failure);
    expect(await deployment.api.job(answer.job!)).toMatchObject({ state: 'canceled' });
    printer.device.setPaper('ok');
    expect(await post(url, receipt('Soup'))).toMatchObject({ success: 'true' });
    expect(printer.tickets()).toEqual(['Soup']);
  });

  test('is no failure for a ticket that the next roll will finish', async () => {
    const { printer, url } = await till();
    printer.device.runOutAfter(1);
    const answer = await post(url, receipt('One&#10;Two'), '?timeout=5000');
    expect([answer.success, answer.status & PRINTED]).toEqual(['true', 0]);
    printer.device.setPaper('ok');
    expect(await deployment.api.final({ id: answer.job! })).toMatchObject({ state: 'printed' });
    expect(printer.tickets()).toEqual(['One\nTwo']);
  });

  test('is no failure while an agent that cannot be reached has the job, which then prints', async () => {
    const line = await openLine(deployment);
    const { printer, url } = await till({}, {}, await Store.open(deployment, { line }));
    printer.device.setCover('open');
    await printer.is('cover-open');
    line.wire.stall();
    const answer = await post(url, receipt('Soup'), '?timeout=1000');
    expect([answer.success, answer.status & PRINTED]).toEqual(['true', 0]);
    // The agent now gets the cancel, and gives the job up.
    line.wire.mend();
    await hasJob(printer, 'delivered');
    printer.device.setCover('closed');
    expect(await deployment.api.final({ id: answer.job! })).toMatchObject({ state: 'printed' });
    expect(printer.tickets()).toEqual(['Soup']);
  });

  test('cancels the job of a till that hangs up', async () => {
    const { printer, url } = await till();
    printer.device.setCover('open');
    await printer.is('cover-open');
    const hangUp = new AbortController();
    const asking = post(url, receipt('Soup'), '?timeout=300000', { signal: hangUp.signal });
    await hasJob(printer, 'delivered');
    hangUp.abort();
    await expect(asking).rejects.toThrow('aborted');
    await hasJob(printer, 'canceled');
  });

  test('refuses bad requests in its own words, and makes no job of them', async () => {
    const { printer, url } = await till({}, { allowDrawer: false });
    const refused = async (...request) => (await post(url, ...request)).code;
    expect(await post(url, envelope('<text width="9"/>'))).toMatchObject({
      code: 'SchemaError',
      detail: expect.stringContaining('width'),
    });
    expect(await refused(undefined)).toBe('SchemaError');
    expect(await refused(`<!DOCTYPE a [<!ENTITY e "Soup">]>${receipt('&e;')}`)).toBe('SchemaError');
    expect(await refused(receipt('A'), '', { headers: { 'content-type': ';' } })).toBe(
      'SchemaError',
    );
    expect(await refused(receipt(' '.repeat(4 * 2 ** 20)))).toBe('RequestEntityTooLarge');
    expect(await refused(receipt('Soup'), '?devid=kitchen')).toBe('DeviceNotFound');
    for (const drawer of ['<pulse/>', '<command>1b70</command><command>003232</command>'])
      expect((await post(url, envelope(drawer))).detail).toContain('drawer');
    expect(await jobsOf(printer)).toEqual([]);
  });

  test('is shown once, opens nothing else, stays out of logs and metrics, and can be revoked', async () => {
    const { api } = deployment;
    const { path, id, url } = await till();
    const secret = url.split('/').at(-1);
    const asKey = { authorization: `Bearer ${secret}` };
    expect((await api.request('GET', '/v1/printers', undefined, asKey)).status).toBe(401);
    expect((await post(url, receipt('Soup'))).success).toBe('true');
    expect((await fetch(`${url}/nothing`)).status).toBe(404);

    const listed = await api.get(path);
    expect(listed.data).toMatchObject([{ id, protocol: 'epos' }]);
    const kept = [
      listed,
      await api.get('/v1/audit'),
      await deployment.sql('SELECT * FROM addresses'),
    ];
    const metrics = `${await api.get('/metrics')}`;
    expect(metrics).toContain('/epos/:secret/');
    expect(JSON.stringify(kept) + metrics + deployment.server.output).not.toContain(secret);

    await api.delete(`${path}/${id}`);
    expect(await post(url, receipt('Soup'))).toMatchObject({
      success: 'false',
      code: 'DeviceNotFound',
    });
  });

  const noBrowser = lacks('chromium', 'ePOS-Print from a page of another origin');
  test.skipIf(noBrowser)(
    'is made in the dashboard, and prints from a page of another origin',
    async () => {
      const { api, cleanup } = deployment;
      const printer = await store.addPrinter({ instant: true });
      const browser = await launchBrowser();
      cleanup.add(() => browser.close());
      const { page } = await visit(browser, `${api.url}/printers/${printer.id}#key=${api.key}`);
      const { press, dialog, region } = userActions(() => page);
      await press('Make an address');
      await page.getByLabel('Name').fill('Front till');
      await press('Make the address', dialog());
      const url = await dialog().getByText('/epos/').textContent();
      await page.keyboard.press('Escape');
      await region('Addresses for tills').getByText('Front till').first().waitFor();
      expect(await accessibilityProblems(page)).toEqual([]);

      const shop = createServer((_, response) => response.end('<!doctype html>'));
      await once(shop.listen(0, '127.0.0.1'), 'listening');
      cleanup.add(() => shop.close().closeAllConnections());
      const till = await browser.newPage();
      await till.goto(`http://localhost:${(shop.address() as AddressInfo).port}`);
      const send = (path, body, headers = {}) =>
        till.evaluate(
          async ([target, body, headers]) => {
            const reply = await fetch(target, { method: 'POST', body, headers });
            const xml = new DOMParser().parseFromString(await reply.text(), 'text/xml');
            return xml.getElementsByTagName('response')[0]?.getAttribute('success') ?? reply.status;
          },
          [url + path, body, headers],
        );

      // Epson's SDK needs a preflight for its headers, and first asks for a customer display.
      const sdk = {
        'Content-Type': 'text/xml; charset=utf-8',
        'If-Modified-Since': 'Thu, 01 Jan 1970 00:00:00 GMT',
        SOAPAction: '""',
      };
      expect(await send('/cgi-bin/eposDisp/service.cgi', envelope(''), sdk)).toBe(404);
      expect(await send(`${SERVICE}?devid=local_printer&timeout=60000`, receipt('Soup'), sdk)).toBe(
        'true',
      );
      // Odoo posts plain text: a picture whose rows are not padded, and a cut.
      const dots = Buffer.alloc((500 * 40) / 8, 0xff).toString('base64');
      const picture = `<image width="500" height="40" align="center">${dots}</image><cut type="feed"/>`;
      expect(await send(`${SERVICE}?devid=local_printer`, envelope(picture))).toBe('true');
      await until('both are on paper', () => printer.tickets().length > 1);
      expect(printer.tickets()).toEqual(['Soup', '[image 512x40]']);

      await press('Revoke');
      await press('Revoke', dialog());
      await region('Addresses for tills').getByText('An address lets').waitFor();
      expect(await send(SERVICE, receipt('Soup'), sdk)).toBe('false');
    },
  );
});

// Apart from the rest, since a virtual Star holds this process up while it reads its first picture.
describe.concurrent('an ePOS-Print address, for other kinds of printer', () => {
  test.for(['star-tsp143iii', 'epson-tm-u220'])('prints ESC/POS on the %s', async (profile) => {
    const { printer, url } = await till({ profile });
    const hex = Buffer.from('\x1b@Soup\n\x1bp\x0022\x1dVB\x00').toString('hex');
    expect(await post(url, envelope(`<command>${hex}</command>`))).toMatchObject({
      success: 'true',
    });
    expect([printer.tickets(), printer.device.drawerPulses]).toEqual([['Soup'], 1]);
  });

  test.for(['star-mc-print3', 'epson-tm-m30ii'])(
    'gives a true answer for a %s that polls',
    async (profile) => {
      const { printer, url } = await pollingTill(profile);
      const soup = envelope('<text>Soup&#10;</text><pulse/><cut/>');
      expect(await post(url, soup)).toMatchObject({ success: 'true', status: 251658262 });
      expect([printer.tickets(), printer.device.drawerPulses]).toEqual([['Soup'], 1]);

      printer.device.setCover('open');
      await printer.is('cover-open');
      expect(await post(url, receipt('Tea'), '?timeout=1000')).toMatchObject({
        success: 'false',
        code: 'EPTR_COVER_OPEN',
      });
      printer.device.setCover('closed');

      // It has fetched the job, which nobody can call off, and its result comes late.
      printer.poller.holdResults(true);
      const answer = await post(url, receipt('Jam'), '?timeout=3000');
      printer.poller.holdResults(false);
      const { state } = await deployment.api.final({ id: answer.job! });
      const outcome = [answer.success, answer.status & PRINTED, state, printer.tickets()];
      // On a busy machine the timeout may come before the fetch.
      expect([
        ['true', 0, 'printed', ['Soup', 'Jam']],
        ['false', 0, 'canceled', ['Soup']],
      ]).toContainEqual(outcome);
    },
  );
});

describe('an ePOS-Print address gives no answer, and calls the job off,', () => {
  /** Has PostgreSQL run `statement` at this change of a job. Gives a function that ends that. */
  async function atChange(change, condition, statement) {
    await deployment.sql(`
      CREATE FUNCTION public.fault() RETURNS trigger LANGUAGE plpgsql
        AS $$ BEGIN ${statement}; RETURN NEW; END $$;
      CREATE TRIGGER fault BEFORE ${change} ON jobs FOR EACH ROW WHEN (${condition})
        EXECUTE FUNCTION public.fault()`);
    return () => deployment.sql('DROP FUNCTION public.fault CASCADE');
  }

  test('when the database will not take its cancel back', async () => {
    const line = await openLine(deployment);
    const { printer, url } = await till({}, {}, await Store.open(deployment, { line }));
    printer.device.setCover('open');
    await printer.is('cover-open');
    line.wire.stall();
    const isKept = `OLD.recall = 'cancel' AND NEW.recall IS DISTINCT FROM 'cancel'`;
    const mend = await atChange('UPDATE', `${isKept} AND NEW.state <> 'canceled'`, `RAISE 'away'`);
    const answer = await post(url, receipt('Soup'), '?timeout=1000').catch((error) => error);
    await mend();
    expect(answer.message).toBe('fetch failed');
    line.wire.mend();
    await hasJob(printer, 'canceled');
  });

  test('when the job is stored only after the server has given up on it', async () => {
    const { printer, url } = await till();
    printer.device.setCover('open');
    await printer.is('cover-open');
    const mend = await atChange('INSERT', 'true', 'PERFORM pg_sleep(11)');
    await expect(post(url, receipt('Soup'))).rejects.toThrow('fetch failed');
    await mend();
    await hasJob(printer, 'canceled');
  });
});
