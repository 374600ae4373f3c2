import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { Program, sparePort } from '@tearbar/testing';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { bin, Deployment } from './harness';
import { startReceiver } from './harness/event-receivers';

let deployment, api, env;
beforeAll(async () => {
  deployment = await Deployment.start([], { TEARBAR_WEBHOOK_ALLOW_PRIVATE: 'true' });
  ({ api } = deployment);
  env = { TEARBAR_URL: api.url, TEARBAR_KEY: api.key };
  await api.post('/v1/stores', { id: 's1', name: '東京', tags: ['east'] });
  await api.post('/v1/stores', { id: 's2', name: 'Leeds', tags: ['west'] });
  writeFileSync(join(deployment.folder, 'note.txt'), 'Hello');
});
afterAll(() => deployment.stop());

/** Takes the words of a command line, with '' for an empty one. */
async function tearbar(line: string) {
  const words = line.split(' ').map((word) => word.replace("''", ''));
  const program = deployment.run('tearbar', words, env);
  return { code: await program.exited, output: program.output };
}
const json = async (line: string) => JSON.parse((await tearbar(`${line} --json`)).output);

it("posts to a webhook's --url, and sends no key there", async () => {
  const { url, requests } = await startReceiver(deployment);
  const { id } = await json(`webhooks create --url ${url} --types order.voided --stores s1`);
  await tearbar(`webhooks test ${id}`);
  await expect.poll(() => requests).toHaveLength(1);
  expect(JSON.parse(requests[0].body).type).toBe('webhook.test');
  expect(requests[0].headers).not.toHaveProperty('authorization');

  await tearbar(`webhooks change ${id} --types '' --stores ''`);
  expect(await api.get(`/v1/webhooks/${id}`)).toMatchObject({ types: [], stores: [] });
  expect((await json(`webhooks secret ${id}`)).secret).toMatch(/^whsec_/);
  expect(await json(`webhooks replay ${id}`)).toEqual({ replayed: 0 });
});

it('adds a mail channel, whose log says that the server has no way to send mail', async () => {
  const { id, ...made } = await json(
    'channels create --type email --to ops@tearbar.test --tags east',
  );
  expect(made).toMatchObject({
    tags: ['east'],
    warning: expect.stringContaining('TEARBAR_SMTP_URL'),
  });
  await tearbar(`channels test ${id}`);
  await expect.poll(() => api.get(`/v1/channels/${id}`)).toMatchObject({ failing: true });
  expect((await tearbar(`channels deliveries ${id}`)).output).toMatch(
    /A test from Tearbar +No mail can be sent/,
  );
});

it('clears a list with an empty value', async () => {
  expect((await json("stores change s2 --tags ''")).tags).toEqual([]);
});

it('adds a printer that is shared with a till', async () => {
  await api.post('/v1/agents', { id: 'box', store: 's1' });
  const printer = `--agent box --profile generic-80 --connection tcp://127.0.0.1:${await sparePort()}`;
  expect(
    await json(`printers create ${printer} --shared true --on-unconfirmed reprint`),
  ).toMatchObject({ shared: true, onUnconfirmed: 'reprint' });
});

it('lines up a table with wide characters', async () => {
  expect((await tearbar('stores')).output).toMatch(/^s1 {2}東京 {3}UTC.*\ns2 {2}Leeds {2}UTC/m);
});

it.for([
  ['keys create', /^error: --name: .*\n +--scopes: /],
  ['print note.txt --printer none --print-at noon', /^error: --print-at: /],
  ['stores --limit 0', /^error: --limit: /],
  ['stores shw s1', /^error: "shw" is out of place/],
  ['stores change s1', /^error: Say what to change/],
] as const)('names what is wrong with: %s', async ([line, message]) => {
  expect(await tearbar(line)).toEqual({ code: 1, output: expect.stringMatching(message) });
});

it('says how to repeat a print that got no answer', async () => {
  const rude = createServer((request) => request.destroy());
  await once(rude.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void rude.close());
  const server = `http://127.0.0.1:${rude.address().port}`;
  expect(await tearbar(`print note.txt --printer grill --server ${server}`)).toEqual({
    code: 1,
    output: expect.stringMatching(/^error: No answer .*\n.*--idempotency-key \S+\n$/),
  });
});

it.for(['export', 'api GET /v1/export'])('%s ends quietly if nobody reads it', async (line) => {
  const script = `"$0" "$1" ${line} | true`;
  const program = deployment.adopt(
    new Program('sh', ['-c', script, process.execPath, bin('tearbar')], { env }),
  );
  await program.exited;
  expect(program.output).toBe('');
});
