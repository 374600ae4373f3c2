import { holderOf } from '@tearbar/jobs';
import { expect, test } from 'vitest';
import { jobResponse, printerResponse, resultResponse } from './responses';

const printer = (state, ...reasons) => ({ state, reasons, drawer: null, paused: false });
const job = (state, reasons = [], mayHavePrinted = false) => ({
  state,
  reasons,
  mayHavePrinted,
  printerId: 'p',
  agentId: 'a',
});
const IDLE = printer('idle');

test.for([
  [IDLE, undefined, 251658262],
  [printer('unknown', 'status-unsupported'), undefined, 251658262],
  [{ ...IDLE, drawer: 'open' }, undefined, 0x0f000012],
  [printer('idle', 'media-low'), undefined, 0x0f030016],
  [printer('stopped', 'media-empty'), 'EPTR_REC_EMPTY', 252641308],
  [printer('stopped', 'media-empty', 'cover-open'), 'EPTR_COVER_OPEN', 0x0f0f003c],
  [printer('stopped', 'cutter-error'), 'EPTR_CUTTER', 0x0f00081c],
  [printer('stopped', 'hardware-error'), 'EPTR_UNRECOVERABLE', 0x0f00201c],
  [printer('stopped', 'recoverable-error'), 'EPTR_AUTOMATICAL', 0x0f00401c],
  [{ ...IDLE, paused: true }, 'EX_TIMEOUT', 0x0f00001c],
  [printer('offline', 'connecting-to-device'), 'EX_BADPORT', 1],
  [printer('unknown', 'agent-offline'), 'EX_BADPORT', 1],
])('the status of printer %# is what an Epson would give', ([state, code, status]) => {
  expect(printerResponse(state)).toEqual({ code, status });
});

test.for([
  [job('printed'), undefined, true],
  [job('sent'), undefined, true],
  [job('delivered'), undefined, false],
  [job('printing'), undefined, false],
  [job('unconfirmed', ['agent-lost']), undefined, false],
  [job('unconfirmed', ['job-canceled-by-user'], true), undefined, false],
  [job('unconfirmed', ['connection-lost']), undefined, false],
  [job('unconfirmed', ['may-still-print']), undefined, false],
  [{ ...job('unconfirmed', ['no-confirmation']), agentId: holderOf('p') }, undefined, false],
  [job('unconfirmed', ['no-confirmation']), 'PrintSystemError', false],
  [job('unconfirmed', ['media-empty']), 'EPTR_REC_EMPTY', false],
  [job('failed'), 'PrintSystemError', false],
  [job('canceled'), 'EX_TIMEOUT', false],
  [job('expired'), 'EX_TIMEOUT', false],
])(
  'job %# is a failure only if it cannot print, and "printed" only if it has',
  ([state, code, printed]) => {
    const response = jobResponse(state, IDLE);
    expect([response.code, Boolean(response.status & 2)]).toEqual([code, printed]);
  },
);

test('a question by job id tells waiting from printing', () => {
  const codes = [undefined, job('rendered'), job('printing'), job('printed')].map(
    (each) => resultResponse(each, IDLE).code,
  );
  expect(codes).toEqual(['JobNotFound', 'JobSpooling', 'Printing', undefined]);
});
