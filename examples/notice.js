// A notice, printed at one station in every store.
// Usage: TEARBAR_KEY=... node examples/notice.js [STATION]
import { Tearbar } from 'tearbar/client';

const { TEARBAR_URL = 'http://127.0.0.1:8080', TEARBAR_KEY } = process.env;
const tearbar = new Tearbar({ url: TEARBAR_URL, key: TEARBAR_KEY });
const station = process.argv[2] ?? 'grill';

const { jobs, skipped } = await tearbar.post('/v1/broadcasts', {
  body: {
    tags: [], // Every store. ['north'] would choose those with that tag.
    station,
    document: {
      blocks: [
        { type: 'text', text: 'RECALL', size: 3, bold: true, align: 'center' },
        { type: 'text', text: 'Do not serve lettuce from lot 4471.' },
        { type: 'cut' },
      ],
    },
  },
});

const outcomes = await Promise.all(
  jobs.map(({ id }) => tearbar.get('/v1/jobs/{id}', { path: { id }, query: { wait: 30 } })),
);
for (const { store, state, reasons } of outcomes) console.log(`${store}: ${state}`, ...reasons);
for (const store of skipped) console.log(`${store}: has no station ${station}`);
