/** The examples in `/docs`. Each works on `tearbar demo`, in the order of the page. */

export interface Example {
  body?: unknown;
  /** Values for the path or the query, where they are not those of `DEMO_IDS`. */
  parameters?: Record<string, string>;
  /** What has to be done first. */
  note?: string;
}

/** What the demo has, or an example makes, by the word that comes before it in a path. */
export const DEMO_IDS: Record<string, string> = {
  stores: '0412',
  stations: 'grill',
  printers: '0412-grill',
  agents: '0412',
  profiles: 'epson-tm-t20iii',
  templates: 'kitchen',
  assets: 'logo',
};

const ticket = (text: string): object => ({
  blocks: [{ type: 'text', text, size: 2 }, { type: 'cut' }],
});
const base64Of = (shape: string): string =>
  btoa(`<svg xmlns="http://www.w3.org/2000/svg" width="64" height="64">${shape}</svg>`);

const burgers = { name: 'Smash burger', quantity: 2, category: 'burgers', price: 1150 };
const lemonade = { name: 'Lemonade', quantity: 1, category: 'drinks', price: 400 };
const profile = { id: 'bar-printer', name: 'The bar printer', extends: 'generic-80', width: 512 };

const WHILE_IT_WAITS =
  "A job has to be waiting: first open its printer's cover on the demo's page, at /demo.";
const AFTER_AN_ALERT =
  "To raise an alert, open a printer's cover on the demo's page, at /demo, and post a job to it " +
  'with `"expiresIn": 1`.';

/** A route that has no body, and names only what the demo has, needs no entry. */
export const examples: Record<string, Example> = {
  'POST /v1/jobs': {
    body: { printer: '0412-grill', document: ticket('Hello, kitchen') },
    parameters: { wait: '10' },
  },
  'POST /v1/jobs/{id}/cancel': { note: WHILE_IT_WAITS },
  'POST /v1/jobs/{id}/move': { body: { printer: '0412-bar' }, note: WHILE_IT_WAITS },
  'POST /v1/jobs/{id}/reprint': { body: { printer: '0412-receipt' } },
  'POST /v1/previews': { body: { printer: '0412-grill', document: ticket('Hello, kitchen') } },

  'POST /v1/printers': {
    body: {
      id: '0412-patio',
      name: 'patio',
      store: '0412',
      profile: 'star-mc-print3',
      connection: 'cloudprnt:',
    },
    note:
      'The example adds a printer that polls. For one on an agent, give `agent` in place of ' +
      '`store`, and a `connection` such as `tcp://192.168.1.50:9100`.',
  },
  'POST /v1/printers/{id}/poll-url': { parameters: { id: '0412-patio' } },
  'POST /v1/printers/{id}/addresses': { body: { protocol: 'epos', name: 'Front till' } },
  'PATCH /v1/printers/{id}': { body: { backup: '0412-receipt', failoverAfter: 120 } },
  'DELETE /v1/printers/{id}': { parameters: { id: '0412-patio' } },
  'POST /v1/printers/{id}/actions': { body: { type: 'identify' }, parameters: { wait: '10' } },
  'PATCH /v1/printers/{id}/paper': { body: { rollLength: 80_000 } },
  'POST /v1/printers/{id}/paper/roll': { body: { remaining: 40_000 } },

  'POST /v1/stores': { body: { id: '0420', name: 'Old Town', timezone: 'America/Denver' } },
  'PATCH /v1/stores/{id}': { body: { tags: ['north'], contact: { phone: '555 0100' } } },
  'DELETE /v1/stores/{id}': { parameters: { id: '0420' } },
  'PUT /v1/stores/{id}/stations/{name}': {
    body: { printer: '0412-bar', categories: ['coffee'] },
    parameters: { name: 'coffee' },
  },
  'DELETE /v1/stores/{id}/stations/{name}': { parameters: { name: 'coffee' } },

  'POST /v1/agents': { body: { id: '0412-spare', store: '0412', name: 'Spare box' } },
  'PATCH /v1/agents/{id}': { body: { name: 'Under the counter' } },
  'POST /v1/agents/{id}/token': { parameters: { id: '0412-spare' } },
  'DELETE /v1/agents/{id}': { parameters: { id: '0412-spare' } },
  'POST /v1/agents/{id}/search': { body: { range: '127.0.0.1', port: 9100 } },
  'POST /v1/agents/{id}/commands': { body: { type: 'doctor' }, parameters: { wait: '30' } },
  'POST /v1/rollouts': { body: { type: 'log', stores: ['0412'] } },
  'POST /v1/enrolment': {
    body: { password: 'an-agent-chooses-this-at-random-0123456789' },
    note: 'Authorize with the `token` of the agent 0412-spare, in place of a key.',
  },

  'POST /v1/profiles': { body: profile },
  'PUT /v1/profiles/{id}': { body: { ...profile, width: 504 }, parameters: { id: profile.id } },
  'DELETE /v1/profiles/{id}': { parameters: { id: profile.id } },
  'POST /v1/profiles/import': {
    body: {
      id: 'counter-58',
      model: 'Counter',
      capabilities: {
        profiles: {
          Counter: {
            codePages: { 0: 'CP437' },
            features: { bitImageRaster: true, paperPartCut: true },
            fonts: { 0: { columns: 32 } },
            media: { dpi: 203, width: { pixels: 384 } },
          },
        },
      },
    },
  },

  'POST /v1/assets': { body: { id: 'logo', data: base64Of('<circle cx="32" cy="32" r="30"/>') } },
  'PUT /v1/assets/{id}': { body: { data: base64Of('<path d="M32 2 62 62H2z"/>') } },

  'POST /v1/keys': { body: { name: 'Ordering app', scopes: ['print'], stores: ['0412'] } },
  'PATCH /v1/keys/{id}': { body: { origins: ['https://pos.example.com'] } },
  'POST /v1/users': { body: { email: 'manager@example.com', role: 'manager', stores: ['0412'] } },
  'PATCH /v1/users/{id}': { body: { stores: null, tags: ['north'] } },
  'POST /v1/session': { body: {} },

  'POST /v1/orders': {
    body: { store: '0412', number: '301', table: '7', items: [burgers, lemonade] },
    parameters: { wait: '10' },
  },
  'PATCH /v1/orders/{id}': { body: { items: [{ ...burgers, quantity: 3 }, lemonade] } },
  'POST /v1/orders/{id}/void': { body: { reason: 'The guests have left' } },
  'POST /v1/orders/{id}/reprint': {
    body: { station: 'grill' },
    note: 'The order must not be void.',
  },
  'POST /v1/broadcasts': {
    body: { tags: [], station: 'grill', document: ticket('We close at ten') },
  },

  'PUT /v1/templates/{id}': {
    body: { document: ticket('For {{ name }}'), sample: { name: 'Room 4' } },
    parameters: { id: 'collection' },
  },
  'DELETE /v1/templates/{id}/trial': {
    parameters: { id: 'collection' },
    note: 'First save a second version of the template, with `"stores": ["0412"]`.',
  },
  'DELETE /v1/templates/{id}': { parameters: { id: 'collection' } },

  'POST /v1/import': {
    body: [
      'store,store name,printer,profile,connection,station,categories',
      '0421,Riverside,grill,epson-tm-t20iii,device:///dev/usb/lp0,grill,burgers; sides',
    ].join('\n'),
  },
  'POST /v1/bulk': {
    body: {
      select: { search: '0412' },
      action: { type: 'hours', hours: 'Mon-Fri 11:00-22:00; Sat-Sun 10:00-23:00' },
    },
    parameters: { dryRun: 'true' },
  },
  'GET /v1/events': {
    note: 'The answer never ends, so this page cannot show it. Run the curl command with `-N`.',
  },

  'POST /v1/webhooks': { body: { url: 'https://app.invalid/tearbar', types: ['job.failed'] } },
  'PATCH /v1/webhooks/{id}': { body: { types: ['job.failed', 'job.expired'] } },
  'POST /v1/webhooks/{id}/secret': { body: { overlap: 3600 } },
  'POST /v1/webhooks/{id}/replay': { body: { all: true } },

  'GET /v1/alerts/{id}': { note: AFTER_AN_ALERT },
  'POST /v1/alerts/{id}/snooze': { body: { seconds: 600 } },

  'POST /v1/channels': { body: { type: 'printer', to: '0412-receipt', stores: ['0412'] } },
  'PATCH /v1/channels/{id}': { body: { description: 'At the front desk' } },
  'POST /v1/channels/{id}/test': { body: {} },
  'POST /v1/channels/{id}/replay': { body: { all: true } },
};
