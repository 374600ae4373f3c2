import { fromHex, parse } from '@tearbar/escpos';
import { builtInProfiles, dialectOf, findProfile, isStar } from '@tearbar/profiles';
import { StarWriter } from '@tearbar/star';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  attemptOf,
  BadPollError,
  forCloudPrnt,
  forServerDirectPrint,
  LARGEST_JOB,
  mediaTypesOf,
  parsePollingConnection,
  presenceAfter,
  readCloudPrntPoll,
  readCloudPrntRequest,
  readCloudPrntResult,
  readSdpRequest,
  tokenOf,
  writeSdpJob,
} from '.';

const SEEDED = { seed: 15, numRuns: 1500 };

const poll = (fields) => readCloudPrntPoll(Buffer.from(JSON.stringify(fields)));
const form = (fields) =>
  readSdpRequest(Buffer.from(`${new URLSearchParams(fields)}`), 'local_printer');
const responses = (inner, version = '1.00') =>
  form({
    ConnectionType: 'SetResponse',
    ResponseFile: `<PrintResponseInfo Version="${version}">${inner}</PrintResponseInfo>`,
  }).responses;
const notice = (bits, device = 'local_printer') =>
  `<statusmonitor Version="1.00"><printerstatus devicename="${device}" asbstatus="${bits}"/></statusmonitor>`;

it('names any attempt within the 30 characters of a job id', () => {
  fc.assert(
    fc.property(fc.uuid(), fc.nat(9999), (job, attempt) => {
      const token = tokenOf({ job, attempt });
      expect(token).toMatch(/^[\w.-]{1,30}$/);
      expect(attemptOf(token)).toEqual({ job, attempt });
    }),
    { ...SEEDED, numRuns: 200 },
  );
  expect(attemptOf('status')).toBeUndefined();
});

it.for([
  ['sdp://10.0.0.5', 'has no address'],
  ['cloudprnt:?version=1.00', 'no option "version"'],
  ['sdp:?version=4', 'version is one of'],
  ['sdp:?devid=<a>', 'devid is'],
])('refuses the connection %s', ([connection, words]) => {
  expect(() => parsePollingConnection(connection)).toThrow(words);
});

describe('a CloudPRNT poll', () => {
  it.for([
    ['200%20OK', null, []],
    [200, '23 6 0 0 0 0 0 0 0 ', []],
    ['210%20Paper%20Low', null, ['media-low']],
    ['211', null, ['media-low']],
    ['200 OK', '23 86 00 00 00 04 00 00 00 00 00', ['media-low']],
    ['221%20Output%20Paper%20Present', null, []],
    ['410%20Out%20of%20paper', '23 6 8 0 0 c 0 0 0', ['media-empty']],
    ['411', 'nonsense', ['recoverable-error']],
    ['412', null, ['other']],
    ['420%20Cover%20Open', null, ['cover-open']],
    ['400', '23 6 8 8 0 0 0 0 0', ['cutter-error']],
    ['511%20Media%20Decoding%20Error', null, []],
  ])('with %s and %s says %s', ([statusCode, status, conditions]) => {
    expect(poll({ statusCode, status }).conditions).toEqual(conditions);
  });

  const page = { printWidth: '72', horizontalResolution: '8' };
  it.for([page, JSON.stringify(page)])('has answers, with the page as %s', (result) => {
    const clientAction = [
      { request: 'ClientType', result: 'Star mC-Print3' },
      { request: 'GetPollInterval', result: '120' },
      { request: 'PageInfo', result },
      null,
    ];
    expect(poll({ statusCode: '200', clientAction }).answers).toEqual({
      model: 'Star mC-Print3',
      interval: 120,
      width: 576,
    });
  });
});

it.for([
  ['code=200+OK', 'printed'],
  ['code=200%2520OK', 'printed'],
  ['code=OK', 'printed'],
  ['code=211%20Paper%20Low', 'printed'],
  ['code=410', 'interrupted'],
  ['code=520', 'interrupted'],
  ['code=511', 'refused'],
  ['code=599', 'refused'],
])('reads the CloudPRNT confirmation %s as %s', ([query, type]) => {
  expect(readCloudPrntResult(readCloudPrntRequest(query).code).result.type).toBe(type);
});

describe('a Star job', () => {
  const typesOf = (id, write) => {
    const profile = findProfile(id);
    const writer = new StarWriter(profile.language, 72);
    write(writer, () => writer.row(new Uint8Array(72).fill(0xf0)));
    return mediaTypesOf(writer.finish(), profile).map((type) => type.split(/[./]/).at(-1));
  };
  const ticket = (writer, dots) => (dots(), writer.drawer(1, 100), dots(), writer.cut('partial'));

  it.for([
    ['star-mc-print3', 'starprnt'],
    ['star-tsp650ii', 'line'],
  ])('is on offer to %s as a picture only if that loses nothing', ([id, commands]) => {
    expect(typesOf(id, ticket)).toEqual([commands, 'png']);
    for (const write of [
      (writer, dots) => (ticket(writer, dots), ticket(writer, dots)),
      (writer, dots) => (ticket(writer, dots), dots()),
      (writer, dots) => (dots(), writer.beep(2, 1, 100)),
      (writer, dots) => (dots(), writer.drawer(2, 100)),
      (writer) => writer.drawer(1, 100),
      (writer, dots) => (dots(), writer.feed(200_000), dots()),
    ]) {
      expect(typesOf(id, write)).toEqual([commands]);
    }
  });

  it('is only a picture once its commands would not fit', () => {
    const long = (_writer, dots) => Array.from({ length: 7500 }, dots);
    expect(typesOf('star-mc-print3', long)).toEqual(['png']);
  });
});

describe('Server Direct Print', () => {
  it.for([
    ['true', '', 251658262, { type: 'printed' }, []],
    ['true', '', 2, { type: 'sent' }, []],
    ['false', 'EPTR_REC_EMPTY', 252641308, { type: 'interrupted' }, ['media-empty']],
    ['false', 'EPTR_COVER_OPEN', '', { type: 'interrupted' }, ['cover-open']],
    ['false', 'EX_BADPORT', 1, { type: 'interrupted' }, ['other']],
    ['false', 'EX_TIMEOUT', 252641308, { type: 'interrupted' }, ['media-empty']],
    ['false', 'EX_TIMEOUT', 1, { type: 'unconfirmed' }, ['other']],
    ['false', 'PrintSystemError', 0, { type: 'unconfirmed' }, []],
    ['false', 'SchemaError', 0, { type: 'refused' }, undefined],
  ])('reads success=%s with %s and %s', ([success, code, status, result, conditions]) => {
    const [read] = responses(`<response success="${success}" code="${code}" status="${status}"/>`);
    expect(read.result).toMatchObject(result);
    expect(read.conditions).toEqual(conditions);
  });

  it('reads the results of 2.00 and 3.00, and the refusal of a whole reply', () => {
    const job = `<ePOSPrint><Parameter><devid>local_printer</devid><printjobid> a.0 </printjobid></Parameter>
      <PrintResponse><response xmlns="urn:any" success="true" code=""/></PrintResponse></ePOSPrint>`;
    const printed = [{ token: 'a.0', result: { type: 'printed' } }];
    expect(responses(job, '2.00')).toEqual(printed);
    const whole = (inner) => `<ServerDirectPrint>${inner}</ServerDirectPrint>`;
    expect(responses(whole('<Response Success="true"/>') + job, '3.00')).toEqual(printed);
    const refusal = `<Response Success="false"><ErrorSummary>Invalid XML</ErrorSummary><ErrorDetail>Line 1</ErrorDetail></Response>`;
    expect(responses(whole(refusal), '3.00')).toEqual([
      { result: { type: 'refused', message: 'The printer refused the job. Invalid XML: Line 1' } },
    ]);
  });

  it.for(['Status', 'ResponseFile'])('reads a status notice in %s, of its own device', (field) => {
    const read = (xml) => form({ ConnectionType: 'SetStatus', [field]: xml }).conditions;
    expect(read(notice('0x0F00003C'))).toEqual(['cover-open']);
    expect(read(notice('0x0F00003C', 'local_display'))).toBeUndefined();
  });

  it('expands no entity', () => {
    const Status = `<!DOCTYPE s [<!ENTITY a "0x8">]>${notice('&a;')}`;
    expect(() => form({ ConnectionType: 'SetStatus', Status })).toThrow(/DOCTYPE/);
  });

  it('gives 1.00 no job id, and fits the largest job into a reply', () => {
    const write = (connection, bytes) =>
      writeSdpJob(parsePollingConnection(connection), 'a.0', bytes);
    expect(write('sdp:?version=1.00')).not.toContain('printjobid');
    expect(write('sdp:', new Uint8Array(LARGEST_JOB.sdp)).length).toBeLessThan(2_000_000);
  });

  it.for(builtInProfiles.filter((each) => !isStar(each)))(
    'sends $id no reset and no status command, and leaves data alone',
    (profile) => {
      const picture = '1d 76 30 00 02 00 02 00 1b 40 1d 61';
      const job = fromHex(`1b 40 1d 61 ff 41 10 04 01 0a ${picture} 1d 72 01 1b 40 42 0a`);
      const sent = Buffer.from(forServerDirectPrint(job, profile));
      const [defaults] = sent.toString('hex').split('410a');
      expect(sent.toString('hex')).toBe(
        `${defaults}410a${picture.replaceAll(' ', '')}${defaults}420a`,
      );
      const names = parse(Buffer.from(defaults, 'hex'), dialectOf(profile)).map(
        ({ command }) => command.name,
      );
      expect(names).toEqual(expect.arrayContaining(['printMode', 'align']));
      expect(names.filter((name) => /initialize|unknown|invalid|text/.test(name))).toEqual([]);
    },
  );
});

describe("a printer's interval", () => {
  const fresh = { interval: 5, measuring: false, seenAt: null };
  /** Each poll is its second, and whether the printer had been found offline. */
  const after = (...polls) =>
    polls.reduce(
      (presence, [second, wasOffline = false]) =>
        presenceAfter(presence, { polled: true, wasOffline }, new Date(second * 1000)),
      fresh,
    );

  it('is measured once, and then nothing is left to record', () => {
    const known = after([0, true], [0.2], [10]);
    expect(known).toMatchObject({ interval: 10, measuring: false });
    expect(presenceAfter(known, { polled: true, wasOffline: false }, new Date())).toBe(known);
  });

  it('is learned from a slow printer that was taken for offline', () => {
    expect(after([0, true], [60, true], [120])).toMatchObject({ interval: 60, measuring: false });
  });

  it('is not taken from an outage', () => {
    expect(after([0, true], [5], [900, true]).interval).toBe(5);
    expect(after([0, true], [900, true], [905]).interval).toBe(5);
  });
});

describe('fuzzing', () => {
  /** What is read goes into the database, which takes no NUL. */
  const survives = (read) => {
    try {
      expect(JSON.stringify(read())).not.toMatch(/\\u0000|\\ud[89a-f]/);
    } catch (error) {
      if (!(error instanceof BadPollError)) throw error;
    }
  };
  const text = fc.string({ unit: 'binary' });
  const damaged = (sample) =>
    fc
      .array(
        fc.tuple(fc.nat(sample.length), fc.nat(6), fc.oneof(text, fc.constantFrom(...'<>&"%='))),
        { maxLength: 3 },
      )
      .map((edits) =>
        edits.reduce(
          (all, [at, cut, added]) => all.slice(0, at) + added + all.slice(at + cut),
          sample,
        ),
      );

  it('finds no CloudPRNT poll that is neither read nor refused', () => {
    const any = fc.oneof(text, fc.jsonValue({ maxDepth: 2 }));
    const request = fc.constantFrom('ClientType', 'GetPollInterval', 'PageInfo');
    const fields = fc.record({
      statusCode: fc.oneof(any, fc.integer({ min: 100, max: 600 }), damaged('410%20Empty')),
      status: fc.oneof(any, damaged('23 6 8 0 0 c 0 0 0 ')),
      printerMAC: any,
      jobToken: any,
      printingInProgress: any,
      clientAction: fc.oneof(any, fc.array(fc.record({ request, result: any }), { maxLength: 3 })),
    });
    const body = fc.oneof(
      fc.uint8Array(),
      fields.map((each) => Buffer.from(JSON.stringify(each))),
    );
    fc.assert(
      fc.property(body, (bytes) => survives(() => readCloudPrntPoll(bytes))),
      SEEDED,
    );
  });

  it('finds no such query', () => {
    const query = damaged('?mac=00%3A11&type=image/png;a=1&code=511+Bad&token=a.0&delete');
    fc.assert(
      fc.property(query, (each) =>
        survives(() => {
          const request = readCloudPrntRequest(each);
          return [request, attemptOf(request.token ?? ''), readCloudPrntResult(request.code)];
        }),
      ),
      SEEDED,
    );
  });

  it('finds no such Server Direct Print request', () => {
    const result = `<PrintResponseInfo><ePOSPrint><Parameter><printjobid>a.0</printjobid></Parameter><PrintResponse><response success="false" code="EX_TIMEOUT" status="1"/></PrintResponse></ePOSPrint></PrintResponseInfo>`;
    const body = fc.oneof(
      damaged(`ConnectionType=SetResponse&ID=&ResponseFile=${result}`),
      damaged(`ConnectionType=SetStatus&ID=&Status=${notice('0x0F00003C')}`),
    );
    fc.assert(
      fc.property(body, (each) =>
        survives(() => readSdpRequest(Buffer.from(each), 'local_printer')),
      ),
      SEEDED,
    );
  });

  it('finds no job that cannot be put into its form', () => {
    const [epson, star] = [findProfile('epson-tm-t20iii'), findProfile('star-mc-print3')];
    const byte = fc.oneof(fc.nat(255), fc.constantFrom(0x1b, 0x1d, 0x10, 0x40, 0x61, 0x2a));
    fc.assert(
      fc.property(fc.array(byte), (bytes) => {
        expect(forServerDirectPrint(Uint8Array.from(bytes), epson)).toBeInstanceOf(Uint8Array);
        expect(forCloudPrnt(Uint8Array.from(bytes), star)).toBeInstanceOf(Uint8Array);
        expect(mediaTypesOf(Uint8Array.from(bytes), star)).not.toEqual([]);
      }),
      { ...SEEDED, numRuns: 500 },
    );
  });
});
