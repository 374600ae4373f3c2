import { asbConditions, polledConditions } from '@tearbar/escpos';
import { findProfile } from '@tearbar/profiles';
import { readStatusFrame } from '@tearbar/star';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { EscPosInterpreter } from './escpos';
import { JobSplitter, MOST_JOB_BYTES } from './job-splitter';
import { StarInterpreter } from './star';

const identity = { maker: 'EPSON', model: 'TM-T20III', serialNumber: 'grill' };
const escPos = () => new EscPosInterpreter(findProfile('epson-tm-t20iii')!, identity);
const star = (id = 'star-mc-print3') => new StarInterpreter(findProfile(id)!);
const healthy = { conditions: [], drawerLevel: 'high' };
const bytesOf = (text) => Buffer.from(text, 'latin1');

/** What a connection of these pieces comes to. `null` is a silence. */
function split(interpreter, pieces, status = healthy) {
  const splitter = new JobSplitter(interpreter);
  const found = [];
  for (const piece of pieces) {
    found.push(...(piece === null ? splitter.endJob() : splitter.push(bytesOf(piece))));
    if (found.at(-1)?.type === 'refusal') break;
  }
  return [...found, ...splitter.close()].map((each) => {
    if (each.type === 'job') return each.bytes.toString('latin1');
    if (each.type === 'refusal') return { refusal: each.cause };
    return {
      [each.request.when]: Buffer.from(each.request.answer(status) ?? []).toString('latin1'),
    };
  });
}

const CUT = '\x1dVB\0';

describe('ESC/POS', () => {
  it('keeps requests out of a job, and the same bytes in a picture or a code', () => {
    const picture = '\x1dv0\0\x06\0\x01\0\x10\x04\x01\x1dr1';
    const code = '\x1d(k\x06\x001P0\x1da\xff';
    const stream = `\x1b@A\x10\x04\x01B\n${picture}\x1dIB${code}${CUT}\x1dr1`;
    const expected = [
      { now: '\x16' },
      { 'in-turn': '_EPSON\0' },
      `\x1b@AB\n${picture}${code}${CUT}`,
      { printed: '\0' },
    ];
    expect(split(escPos(), [stream])).toEqual(expected);
    expect(split(escPos(), [...stream])).toEqual(expected);
  });

  it.each([
    ['nothing', ''],
    ['settings', '\x1b@\x1bt\x10\x1ba\x01\x1c(C\x02\x0002'],
    ['padding', '\0'.repeat(100_000)],
    ['half a command', '\x1b'],
    ['text for a customer display', '\x1b=\x02TOTAL 9.50\x1b=\x01'],
  ])('makes no job of %s', (_, stream) => expect(split(escPos(), [stream, null])).toEqual([]));

  it.each([
    ['a drawer pulse', '\x1bp\0\x19\xfa'],
    ['a stored logo', '\x1d(L\x06\x000E  \x01\x01'],
    ['half a picture', `\x1dv0\0\x08\0\x08\0${'U'.repeat(20)}`],
  ])('makes a job of %s', (_, stream) => expect(split(escPos(), [stream])).toEqual([stream]));

  it('starts each later job with the settings that still hold', () => {
    const logo = `\x1d*\x01\x01${'U'.repeat(8)}`;
    const pieces = [`\x1bt\x10${logo}\x1bE\x01\x1b!\x30`, null, `a\n\x1bE\x00`, null, 'b\n', null];
    expect(split(escPos(), [...pieces, '\x1b@c\n', null, 'd\n'])).toEqual([
      `\x1bt\x10${logo}\x1bE\x01\x1b!\x30a\n\x1bE\x00`,
      `\x1b@\x1bt\x10${logo}\x1b!\x30\x1bE\x00b\n`,
      '\x1b@c\n',
      '\x1b@d\n',
    ]);
  });

  it('does not break a command at a silence', () => {
    expect(split(escPos(), ['a\n\x1dv0\0\x02\0\x01\0U', null, 'U'])).toEqual([
      'a\n',
      '\x1b@\x1dv0\0\x02\0\x01\0UU',
    ]);
  });

  it('waits longer the less finished a ticket is, and takes polls for silence', () => {
    const after = (stream) => {
      const splitter = new JobSplitter(escPos());
      splitter.push(bytesOf(stream));
      return splitter;
    };
    const waits = [`a\n${CUT}\x1b@`, 'a\n', 'a', 'a\n\x1dv', '\x1bLa\n'].map(
      (s) => after(s).silenceMs,
    );
    expect(waits).toEqual([150, 1500, 10_000, 10_000, 10_000]);
    expect(after('a\n\x10\x04\x01\x10\x04\x04').dataBytes).toBe(2);
  });

  it('splits a long run between tickets, and refuses one ticket that is over the limit', () => {
    const band = `\x1dv0\0\x40\0\0\x10${'U'.repeat(64 * 4096)}`;
    const run = Array(40).fill(band + CUT);
    const jobs = split(escPos(), run);
    expect(jobs.map((job) => job.replace('\x1b@', '').length)).toEqual(
      Array(10).fill(4 * run[0].length),
    );
    const refusal = [{ refusal: 'It is over the limit of 8 MiB.' }];
    expect(split(escPos(), Array(40).fill(band))).toEqual(refusal);
    expect(split(escPos(), ['\x1dv0\0\xff\xff\xff\xff', 'U'.repeat(MOST_JOB_BYTES)])).toEqual(
      refusal,
    );
  });

  it.each(['media-empty', 'media-low', 'cover-open', 'cutter-error', 'hardware-error', 'other'])(
    'reports %s as the agent reads it',
    (condition) => {
      const status = { ...healthy, conditions: [condition] };
      const polls = '\x10\x04\x01\x10\x04\x02\x10\x04\x03\x10\x04\x04';
      const [asb, ...polled] = split(escPos(), [`\x1da\xff${polls}`], status).map(({ now }) => [
        ...bytesOf(now),
      ]);
      expect([asbConditions(asb), polledConditions(polled.flat())]).toEqual([
        [condition],
        [condition],
      ]);
    },
  );

  it('sends unasked only the changes that GS a has chosen, until ESC @', () => {
    const interpreter = escPos();
    const splitter = new JobSplitter(interpreter);
    const hears = (change) =>
      Boolean(interpreter.automaticStatus(healthy, { ...healthy, ...change }));
    const heard = ['', '\x1da\x08', '\x1da\x01', '\x1b@'].map((command) => {
      splitter.push(bytesOf(command));
      return [hears({ conditions: ['media-low'] }), hears({ drawerLevel: 'low' })];
    });
    expect(heard.join(' ')).toBe('false,false true,false false,true false,false');
  });
});

describe('Star', () => {
  it('counts each ETB once its job has printed, but not one in a picture', () => {
    const picture = '\x1b\x1dS\x01\x04\0\x01\0\0\x17\x1b\x06\x01';
    const [, before, job, after] = split(star(), [...`\x1b@\x1b\x1ea\x01\x17${picture}\x1bd3\x17`]);
    expect(job).toBe(`\x1b@${picture}\x1bd3`);
    const counters = [before, after].map(
      ({ printed }) => readStatusFrame(bytesOf(printed)).counter,
    );
    expect(counters).toEqual([1, 2]);
  });

  it('starts a later job in graphic mode only if the app has stayed in it', () => {
    const [enter, row, leave] = ['\x1b*rA\x1b*rP0\0', 'b\x01\0U', '\x1b*rB'];
    const pieces = [`${enter}${row}\x1b\f\0`, null, row + leave, null, '\x07'];
    expect(split(star('star-tsp143iii'), pieces).slice(1)).toEqual([enter + row + leave, '\x07']);
  });

  it('counts a document once it has printed, and names it as the app did', () => {
    const [count, ask] = ['\x1b\x1d\x03\x01AB', '\x1b\x1d\x03\x00CD'];
    expect(split(star(), [`Soup\n${count}${ask}\x18\x04`])).toEqual([
      'Soup\n',
      { printed: expect.stringContaining(`${count}\x01\0`) },
      { 'in-turn': expect.stringContaining(`${ask}\x01\0`) },
      { 'in-turn': '' },
      { now: '' },
    ]);
  });

  it.each([
    ['a cut', 'a\n\x1bd3\x1b@', 150],
    ['the drawer', '\x07', 150],
    ['a page that is cut', '\x1b*rAb\x01\0U\x1b*rB', 150],
    ['a page that is not', '\x1b*rA\x1b*rE1\0b\x01\0U\x1b*rB', 1500],
    ['a line', 'a\n', 1500],
    ['half a line', 'a', 10_000],
    ['half a page', '\x1b*rAb\x01\0U', 10_000],
  ])('waits after %s as long as it may go on', (_, stream, ms) => {
    const splitter = new JobSplitter(star());
    splitter.push(bytesOf(stream));
    expect(splitter.silenceMs).toBe(ms);
  });

  it('sends no frame that could pass for a confirmation', () => {
    const interpreter = star();
    new JobSplitter(interpreter).push(bytesOf('\x1b\x1ea\x01'));
    const hears = (condition, isPrinting) =>
      Boolean(
        interpreter.automaticStatus(healthy, { ...healthy, conditions: [condition] }, isPrinting),
      );
    expect([
      hears('media-low', false),
      hears('media-low', true),
      hears('media-empty', true),
    ]).toEqual([true, false, true]);
  });
});

describe('an app of the other language', () => {
  it.each([
    [star, `\x1b@Soup\n${CUT}`, 'sends ESC/POS'],
    [star, '\x10\x04\x02\0\0\x10\x04\x02', 'sends ESC/POS'],
    [escPos, '\x1b@Soup\n\x1b\x1da\x01', "sends Star's"],
    [escPos, '\x1b*rAb\x01\0U', "sends Star's"],
    [escPos, '\x1b\x06\x01\0\0\x1b\x06\x01', "sends Star's"],
  ])('is refused, with no job (%#)', (language, stream, words) => {
    expect(split(language(), [stream]).filter((each) => each.now === undefined)).toEqual([
      { refusal: expect.stringContaining(words) },
    ]);
  });

  it.each([star, escPos])('may ask in both, and hears one answer (%#)', (language) => {
    const found = split(language(), ['\x10\x04\x02\x1b\x06\x01\x1b@']);
    expect(found.filter(({ now }) => now !== '')).toEqual([{ now: expect.any(String) }]);
  });
});

describe.each([escPos, star])('any bytes (%#)', (language) => {
  const likely = [...bytesOf('\0\x01\x04\x06\n\x10\x17\x1b\x1b\x1d\x1d\x1e(*0@HIVabkrtv')];
  const byte = fc.oneof({ arbitrary: fc.constantFrom(...likely), weight: 4 }, fc.nat(255));
  const pieces = fc.array(
    fc.array(byte, { maxLength: 12 }).map((bytes) => String.fromCharCode(...bytes)),
    { maxLength: 30, size: 'max' },
  );

  it('give the same jobs and answers however they are fragmented', () => {
    const property = fc.property(pieces, (some) => {
      expect(split(language(), some)).toEqual(split(language(), [some.join('')]));
    });
    fc.assert(property, { seed: 9100, numRuns: 1500 });
  });
});
