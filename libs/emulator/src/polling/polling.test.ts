import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { findProfile } from '@tearbar/profiles';
import sharp from 'sharp';
import { describe, expect, onTestFinished, test } from 'vitest';
import { poll, VirtualPrinter } from '../index';

/** A printer that polls a careless server, whose answers `answer` gives. */
async function polling(profile, answer, options = {}) {
  const requests: { method: string; query: Record<string, string>; body: string }[] = [];
  const server = createServer(async (incoming, response) => {
    const url = new URL(incoming.url!, 'http://127.0.0.1');
    if (url.pathname.endsWith('.json')) return response.writeHead(404).end();
    const query = Object.fromEntries(url.searchParams);
    const request = { method: incoming.method!, query, body: await text(incoming) };
    requests.push(request);
    const [type, body, headers] = answer(request);
    response.writeHead(200, { 'content-type': type, 'cache-control': 'no-store', ...headers });
    response.end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const printer = new VirtualPrinter(findProfile(profile)!);
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/secret/poll`;
  const poller = poll(printer, url, { intervalMs: 5, ...options });
  onTestFinished(async () => {
    await poller.stop();
    server.close().closeAllConnections();
  });
  return { printer, poller, requests };
}

describe('CloudPRNT', () => {
  /** Offers its one job until that is confirmed. */
  const offering = (type, job, headers = {}) => {
    let done = false;
    return ({ method }) => {
      done ||= method === 'DELETE';
      if (method === 'GET') return [type, job, headers];
      return [
        'application/json',
        JSON.stringify({ jobReady: !done, mediaTypes: [type], jobToken: 't' }),
      ];
    };
  };
  const others = (requests) => requests.filter(({ method }) => method !== 'POST');

  test('fetches twice, prints once, and repeats a confirmation that got no reply', async () => {
    const { printer, poller, requests } = await polling(
      'star-mc-print3',
      offering('text/plain', 'Soup'),
    );
    poller.lose('reply-to-result');
    await expect
      .poll(() => others(requests))
      .toMatchObject([
        { method: 'GET', query: { type: 'text/plain', token: 't' } },
        { method: 'GET' },
        { method: 'DELETE', query: { code: '200 OK', token: 't' } },
        { method: 'DELETE', query: { retry: '1' } },
      ]);
    expect(printer.tickets()).toEqual([{ text: 'Soup\n', cut: true }]);
    expect(poller.problems).toEqual([]);
  });

  test('confirms nothing after a fault in mid-job, and prints all of a job that is still offered', async () => {
    const { printer, requests } = await polling(
      'star-mc-print3',
      offering('text/plain', 'A\nB\nC\n'),
    );
    printer.runOutAfter(2);
    await expect.poll(() => requests.at(-1)?.body).toContain('"410%20Out%20of%20Paper"');
    expect(JSON.parse(requests.at(-1)!.body).status).toBe('23 6 8 0 0 c 0 0 0 ');
    expect(others(requests).map(({ method }) => method)).toEqual(['GET', 'GET']);
    printer.setPaper('ok');
    await expect
      .poll(() => printer.tickets().map(({ text }) => text))
      .toEqual(['A\nB\n', 'A\nB\nC\n']);
  });

  test.for(['star-mc-print3', 'star-tsp650ii'])(
    '%s prints a PNG as its headers say',
    async (model) => {
      const create = { width: 64, height: 300, channels: 3, background: 'black' } as const;
      const png = await sharp({ create }).png().toBuffer();
      const job = offering('image/png', png, { 'x-star-cashdrawer': 'end', 'x-star-cut': 'full' });
      const { printer, requests } = await polling(model, job);
      await expect.poll(() => others(requests).at(-1)?.query.code).toBe('200 OK');
      expect(printer.tickets()).toMatchObject([{ cut: true }]);
      const greys = await sharp(await printer.png(-1))
        .toColourspace('b-w')
        .raw()
        .toBuffer();
      expect(greys.filter((grey) => grey === 0)).toHaveLength(64 * 300);
      expect([printer.drawerPulses, printer.problems]).toEqual([1, []]);
    },
  );

  test.for([
    ['application/octet-stream', '510'],
    ['image/png', '511'],
  ])('refuses a bad job of %s with %s', async ([type, code]) => {
    const { requests } = await polling('star-mc-print3', offering(type, 'no picture'));
    await expect.poll(() => others(requests).at(-1)?.query.code).toContain(code);
  });

  test('ignores the job of a reply that also asks for an action', async () => {
    const clientAction = [{ request: 'PageInfo', options: '' }];
    const reply = JSON.stringify({ jobReady: true, mediaTypes: ['text/plain'], clientAction });
    const { requests } = await polling('star-mc-print2', () => ['application/json', reply]);
    await expect.poll(() => requests[1]?.body).toContain('"printWidth":"48"');
    expect(others(requests)).toEqual([]);
  });
});

describe('Server Direct Print', () => {
  const jobs = (version, id = version === '1.00' ? '' : '<printjobid>j1</printjobid>') =>
    `<PrintRequestInfo Version="${version}"><ePOSPrint><Parameter><devid>local_printer</devid><timeout>60000</timeout>${id}</Parameter>` +
    '<PrintData><epos-print xmlns="http://www.epson-pos.com/schemas/2011/03/epos-print"><command>410a420a1d564200</command></epos-print></PrintData></ePOSPrint></PrintRequestInfo>';
  const sending =
    (...replies) =>
    ({ body }) => ['text/xml', body.includes('GetRequest') ? replies.shift() : ''];
  const results = (requests) =>
    requests.flatMap(({ body }) => new URLSearchParams(body).get('ResponseFile') ?? []);

  test.for([
    ['1.00', /Version="1.00"><response [^>]*success="true" code="" status="251658262"/],
    ['2.00', /Version="2.00"><ePOSPrint>.*<printjobid>j1<.*<PrintResponse><response /],
    [
      '3.00',
      /Version="3.00"><ServerDirectPrint><Response Success="true"\/><\/ServerDirectPrint><ePOSPrint>/,
    ],
  ])('answers in version %s, and drops no repeat', async ([version, form]) => {
    const { printer, requests } = await polling(
      'epson-tm-t20iii',
      sending(jobs(version), jobs(version)),
    );
    await expect
      .poll(() => results(requests))
      .toEqual([expect.stringMatching(form), expect.stringMatching(form)]);
    expect(printer.text()).toBe('A\nB\n[cut]\nA\nB\n[cut]\n');
  });

  test('reports a fault in mid-job, and never prints the rest', async () => {
    const { printer, requests } = await polling('epson-tm-t20iii', sending(jobs('2.00')));
    printer.runOutAfter(1);
    await expect
      .poll(() => results(requests)[0])
      .toContain('code="EPTR_REC_EMPTY" status="252641308"');
    printer.setPaper('ok');
    expect(printer.text()).toBe('A\n');
  });

  test('goes on polling while a result is late', async () => {
    const { poller, requests } = await polling('epson-tm-t20iii', sending(jobs('2.00')));
    poller.holdResults(true);
    await expect.poll(() => poller.polls).toBeGreaterThan(2);
    expect(results(requests)).toEqual([]);
    poller.holdResults(false);
    await expect.poll(() => results(requests)).toHaveLength(1);
  });

  test('drops a wrong wrapper or a version that it lacks, and reports nothing', async () => {
    const replies = sending(jobs('2.00'), jobs('1.00').replaceAll('PrintData', 'Data'));
    const { printer, poller, requests } = await polling('epson-tm-t20iii', replies, {
      version: '1.00',
    });
    await expect.poll(() => poller.polls).toBeGreaterThan(3);
    expect([poller.problems.length, results(requests), printer.text()]).toEqual([2, [], '']);
  });
});
