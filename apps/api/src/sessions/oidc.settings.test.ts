import { expect, test } from 'vitest';
import { readOidcSettings } from './oidc.settings';

const read = (issuer?: string, id = 'tearbar') =>
  readOidcSettings({ TEARBAR_OIDC_ISSUER: issuer, TEARBAR_OIDC_CLIENT_ID: id });

test('a provider needs its issuer and a client, and is named after its host', () => {
  expect(read(' ', '')).toBeUndefined();
  expect(() => read(undefined)).toThrow('Set both');
  expect(() => read('https://id.example.com', '')).toThrow('Set both');
  expect(read('https://id.example.com/realms/a')?.name).toBe('id.example.com');
});

test.each(['http://id.example.com', 'http://127.0.0.1.example.com', 'id.example.com'])(
  'the issuer %s is refused',
  (issuer) => expect(() => read(issuer)).toThrow('must start with https://'),
);
