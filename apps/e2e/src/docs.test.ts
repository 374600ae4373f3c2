/** Runs the manual's examples against the demo. An example that is not run has to say why here. */
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { lacks, pdfOf, Program } from '@tearbar/testing';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { ADMIN_KEY, bin, Deployment, root } from './harness';
import { runApiExamples } from './harness/api-examples';

const pages = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync(join(root, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const textOf = (page) => readFileSync(join(root, page), 'utf8');
const examples = pages.flatMap((page) =>
  [...textOf(page).matchAll(/^```(sh|ts|json|csv)\n(.*?)^```/gms)].map(([, language, code]) => ({
    page,
    language,
    code,
    start: code.slice(0, 50).replace(/\s+/g, ' '),
  })),
);
const example = (language, text) =>
  examples.find((each) => each.language === language && each.code.includes(text)).code;

const ELSEWHERE = [
  [
    /^npm (start|test|run)|^npx (nx|vitest)|TEARBAR_TEST_MODE/,
    'is the test run itself, or takes minutes',
  ],
  [/docker compose|start\.sh/, 'is run without Docker by compose.test.ts and backup.test.ts'],
  [/store\.plugIn/, "needs the lab's guest"],
  [/docker run/, 'needs a Docker engine'],
  [/print\.example\.com/, 'is run against a local server by box.test.ts and check:packages'],
  [/--tls-cert/, 'is run on free ports by tls.test.ts'],
  [/tearbar emulate/, "is run on free ports by the emulator's tests"],
  [/verifyWebhook|tearbar\.events\(/, 'is run in full by examples/'],
];
/** Their commands build on one another. going-live.test.ts runs the first, and a test below the second. */
const GUIDES = ['docs/going-live.md', 'docs/ordering-apps.md'];
const runnable = (language) =>
  examples
    .filter((each) => each.language === language && !GUIDES.includes(each.page))
    .filter(({ code }) => !ELSEWHERE.some(([pattern]) => pattern.test(code)));

let deployment, api;
beforeAll(async () => {
  deployment = await Deployment.plan();
  ({ api } = deployment);
  const { folder, port } = deployment;
  await deployment
    .run('tearbar', ['demo', '--port', `${port}`], {
      TEARBAR_ADMIN_KEY: ADMIN_KEY,
      TEARBAR_ALERT_GRACE: '0',
    })
    .says(/Ctrl-C/);
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(root, join(folder, 'node_modules', 'tearbar'));
  writeFileSync(join(folder, 'ticket.json'), example('json', 'TABLE 12'));
  const page = { width: 204, height: 60, content: 'BT /F1 12 Tf 9 30 Td (Invoice) Tj ET' };
  writeFileSync(join(folder, 'invoice.pdf'), pdfOf([page, page, page]));
  writeFileSync(join(folder, 'chain.csv'), example('csv', 'store'));
});
afterAll(() => deployment.stop());

function start(command, args) {
  const env = { TEARBAR_URL: api.url, TEARBAR_KEY: ADMIN_KEY };
  return deployment.adopt(new Program(command, args, { cwd: deployment.folder, env }));
}

async function run(command, args) {
  const program = start(command, args);
  expect(await program.exited, program.output).toBe(0);
  return program.output;
}

const local = (code) => code.replaceAll('http://127.0.0.1:8080', api.url);

/** Makes a refusal fail the script, and ends what would otherwise watch for ever. */
const prelude = () => `set -e
  curl() { case "$*" in *-N*) command curl -f -m 1 "$@" || [ $? = 28 ];; *) command curl --fail-with-body "$@";; esac; }
  tearbar() { case "$*" in *--watch*) timeout 5 node '${bin('tearbar')}' "$@" || [ $? = 124 ];; *) node '${bin('tearbar')}' "$@";; esac; }
  ${example('sh', 'call()').split('\n')[0]}
`;

function runShell(code) {
  const script = local(code)
    .replace('TEARBAR_KEY=…', '')
    .replace('https://app.example.com', 'https://app.invalid');
  return run('sh', ['-c', prelude() + script]);
}

it.skipIf(lacks('jq', 'the guide for ordering apps'))(
  'leads an ordering app through an order',
  async () => {
    const steps = examples.filter(({ page }) => page === 'docs/ordering-apps.md');
    const script = steps.map(({ code }) => code.replaceAll('wait=10', 'wait=60')).join('');
    expect((await runShell(script)).trim().split('\n')).toEqual([
      '{"state":"printed"}',
      'It is the same order.',
      ...Array(3).fill(expect.stringContaining('"state":"printed"')),
      expect.stringMatching(/^whsec_/),
    ]);
  },
);

it('has a webhook example that works on the demo', async () => {
  const program = start(process.execPath, [join(root, 'examples/paper-out-webhook.js')]);
  await program.says(/Waiting/);
  await api.patch('/v1/demo/printers/0413-bar', { paperOut: true });
  await program.says(/is out of paper/);
  await api.patch('/v1/demo/printers/0413-bar', { paperOut: false });
  expect(await program.exited).toBe(0);
});

it('has an example for every request in /docs, and each works', async () => {
  const { ran, failures } = await runApiExamples(api);
  expect(failures).toEqual([]);
  expect(ran).toBeGreaterThan(100);
});

it.for(runnable('sh'))('$page: $start', async ({ code }) => {
  const output = await runShell(code);
  if (code.includes('wait=')) expect(output).toContain('"state":"printed"');
});

it.for(runnable('ts'))('$page: $start', async ({ code }) => {
  const given = `const document = ${example('json', 'TABLE 12')};\n`;
  const output = await run(process.execPath, ['--input-type=module', '-e', given + local(code)]);
  if (code.includes("// 'printed'")) expect(output).toContain('printed');
});

describe('JSON', () => {
  const profile = 'epson-tm-t20iii';
  const previewBlock = (block) =>
    api.post('/v1/previews', { profile, document: { blocks: [block] } });
  /** What each example is, told by a field of it, and the request that has to accept it. */
  const requests = {
    blocks: (document) => api.post('/v1/previews', { profile, document }),
    text: previewBlock,
    sample: (template) => api.put('/v1/templates/pickup', template),
    template: (job) => api.post('/v1/jobs', job),
    items: (order) => api.post('/v1/orders', order),
    extends: (file) => api.post('/v1/profiles', file),
    doubleByte: (overrides) => api.patch('/v1/printers/0413-grill', { overrides }),
    level: (action) => api.post('/v1/printers/0414-bar/actions', action),
    symbology: previewBlock,
    encoding: previewBlock,
    beside: previewBlock,
  };
  /** Answers, whose fields are compared with those of a real one. */
  const answers = {
    suggestedProfile: async () =>
      (await api.get('/openapi.json')).components.schemas.Device.properties,
    problems: async () => {
      const { responses } = (await api.get('/openapi.json')).paths['/readyz'].get;
      return responses[200].content['application/json'].schema.properties;
    },
    confirmation: async () => (await api.get('/v1/printers/0412-grill')).detected,
    method: async () => (await api.get('/v1/audit?limit=1')).data[0],
    subject: async () => (await api.get('/openapi.json')).components.schemas.Event.properties,
  };

  it.for(runnable('json'))('$page: $start', async ({ code }) => {
    const value = JSON.parse(code);
    const kindIn = (kinds) => Object.keys(kinds).find((field) => field in value);
    expect(kindIn({ ...requests, ...answers }), 'a kind that this test knows').toBeDefined();
    if (kindIn(requests)) await expect(requests[kindIn(requests)](value)).resolves.toBeDefined();
    else
      expect(Object.keys(await answers[kindIn(answers)]())).toEqual(
        expect.arrayContaining(Object.keys(value)),
      );
  });
});

const anchorsOf = (page) =>
  [...textOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  );

it.each(pages)('%s links only to files and headings that exist', (page) => {
  const links = [...textOf(page).matchAll(/(?:\]\(|src=")(?!https?:)([^)#"]*)(?:#([^)"]+))?/g)];
  const broken = links.filter(([, file, anchor]) => {
    const target = file ? join(dirname(page), file) : page;
    return !existsSync(join(root, target)) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
