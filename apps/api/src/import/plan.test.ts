import { expect, it } from 'vitest';
import { planImport, readImport } from './import.tasks';

const PRINTER = ['store,printer,profile,connection', '1,grill,generic-80,tcp://a'];
const chain = JSON.stringify({ stores: [], agents: [], printers: [], stations: [] });

async function preview(...lines) {
  const file = await readImport({ file: Buffer.from(lines.join('\n')) });
  const input = { file, chain, customProfiles: [], dryRun: true, withFields: true, baseUrl: '' };
  const { changes, warnings } = JSON.parse(planImport(input).report);
  const fields = changes
    .flatMap((change) => change.fields)
    .map(({ field, after }) => [field, after]);
  return { ...Object.fromEntries(fields), warnings: warnings.map(({ message }) => message) };
}
const withColumns = (names, cells) => preview(`${PRINTER[0]},${names}`, `${PRINTER[1]},${cells}`);

it.for([
  ['Open,Close', '11:00 AM,1:00 AM', { hours: 'Mon-Sun 11:00-01:00' }],
  ['hours,Sunday', '11:00-22:00,closed', { hours: 'Mon-Sat 11:00-22:00' }],
  [
    'mon,tue,wed,thu,fri,sat open,sat close,sun',
    '11-22,11-22,,,,10:00,24:00,',
    { hours: 'Mon-Tue 11:00-22:00; Sat 10:00-24:00' },
  ],
  ['shared,paused', 'WAHR,1', { shared: 'yes', paused: 'yes' }],
  [
    'failover after,roll length (m)',
    '"3,600","49,5"',
    { 'failover after': '3600', 'roll length': '49.5' },
  ],
  [
    'failover after,roll length',
    '1.2E+02,４.９５E+01',
    { 'failover after': '120', 'roll length': '49.5' },
  ],
  ['overrides', '{“width”: 512}', { overrides: '{"width":512}' }],
  ['hours', '11:00-10:00', { warnings: [expect.stringContaining('ends on the next day')] }],
  ['default station', 'bar', { warnings: ['Store "1" has no station "bar".'] }],
])('reads the columns %s', async ([names, cells, expected]) => {
  expect(await withColumns(names, cells)).toMatchObject({ warnings: [], ...expected });
});

it.for([
  ['mon,tue', '11-22,11-22', /no column "wednesday"/],
  ['opens,closes', '11:00,', /Row 2: This cell is empty/],
  ['hours,opens,closes', '11-22,11:00,22:00', /not both/],
  ['roll length', '80000', /Write metres/],
  ['shared', 'maybe', /yes or no/],
  ['backup', '#N/A', /error #N\/A/],
  ['redirect', 'grill', /its own redirect/],
  ['overrides', '{width: 1}', /are JSON/],
])('refuses the columns %s with %s', async ([names, cells, message]) => {
  await expect(withColumns(names, cells)).rejects.toThrow(message);
});

it('refuses redirects that go round', async () => {
  const lines = [`${PRINTER[0]},redirect`, `${PRINTER[1]},bar`, '1,bar,generic-80,tcp://b,grill'];
  await expect(preview(...lines)).rejects.toThrow(/redirected back/);
});

it('takes a file of stores alone, and makes no store of a footnote', async () => {
  expect(await preview('store,hours', '1,closed')).toMatchObject({
    hours: 'closed',
    warnings: ['The new store "1" has no printer.'],
  });
  await expect(preview(...PRINTER, 'Total')).rejects.toThrow(/Row 3: This cell is empty/);
});
