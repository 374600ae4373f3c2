/** Only the pure judgement is tested here: nothing is looked up, and nothing is connected to. */
import { expect, test } from 'vitest';
import { isPrivateHost } from './addresses';

const refuses = (host: string): boolean => isPrivateHost(new URL(`http://${host}/`).hostname);

test.each([
  '168.63.129.16',
  '168.63.129.16.',
  '2822734096',
  '0xa83f8110',
  '0250.077.0201.020',
  '[::ffff:168.63.129.16]',
  '[::168.63.129.16]',
  '[64:ff9b::168.63.129.16]',
  '[2002:a83f:8110::]',
  '161.26.0.10',
  '166.9.0.1',
  '169.254.169.254',
  '100.100.100.200',
  '192.0.0.192',
  '[fd00:ec2::254]',
])("%s, a cloud's own address, is refused", (host) => {
  expect(refuses(host)).toBe(true);
});

test.each(['168.63.129.15', '168.63.129.17', '161.27.0.1', '166.12.0.1'])(
  '%s, its neighbour, is public',
  (host) => {
    expect(refuses(host)).toBe(false);
  },
);
