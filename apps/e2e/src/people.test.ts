import { join } from 'node:path';
import { lacks } from '@tearbar/testing';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import {
  accessibilityProblems,
  launchBrowser,
  PHONE,
  settled,
  userActions,
  visit,
} from './dashboard/browser';
import { Api, Deployment, type Json, ticket, unique } from './harness';
import { accept, Account, invite, newAccount, PASSWORD, signIn, tokenOf } from './harness/accounts';
import { listenTo, startReceiver } from './harness/event-receivers';
import { MailServer } from './harness/inboxes';
import { startProvider } from './harness/oidc-provider';

let deployment: Deployment;
let api: Api;
let stranger: Account;
let mail: MailServer;
let provider: Json;

beforeAll(async () => {
  deployment = await Deployment.plan();
  ({ api } = deployment);
  stranger = new Account(api.url, '', null);
  [mail, provider] = await Promise.all([
    MailServer.start(),
    startProvider(`${api.url}/auth/oidc/callback`),
  ]);
  deployment.cleanup.add(() => Promise.all([mail.stop(), provider.stop()]));
  deployment.server = await deployment.serve(['--public-url', api.url], {
    ...mail.env,
    ...provider.env,
    TEARBAR_WEBHOOK_ALLOW_PRIVATE: 'true',
    TEARBAR_ALERT_GRACE: '0',
    TEARBAR_ALERT_GATHER: '0',
  });
});
afterAll(() => deployment?.stop());

/** The status and the problem's code, as in "403 forbidden". */
async function outcome(as: Api, ...request: Parameters<Api['request']>): Promise<string> {
  const { status, body } = await as.request(...request);
  return `${status} ${body.code ?? ''}`.trim();
}
const isSignedIn = async (as: Api): Promise<boolean> =>
  (await outcome(as, 'GET', '/v1/stores')) === '200';
const idsIn = async (as: Api, list: string): Promise<string[]> =>
  (await as.get(list)).data.map(({ id }: Json) => id);
const withPassword = (email: string, password = PASSWORD): Promise<Account> =>
  signIn(api, '/v1/session', { email, password });
const mailedLinks = (email: string): string[] =>
  mail.to(email).map(({ text }) => /http\S+/.exec(text!)![0]);
const expireLinks = (user: string): Promise<unknown> =>
  deployment.sql(`UPDATE invitations SET expires_at = '2020-01-01' WHERE user_id = $1`, [user]);

/** A store with a printer of the same id, which never polls. */
async function addStore(tags: string[], name = 'Store'): Promise<string> {
  const id = unique('store');
  await api.post('/v1/stores', { id, name, tags });
  await api.post('/v1/printers', { id, store: id, profile: 'generic-80', connection: 'sdp:' });
  return id;
}
const retag = (store: string, ...tags: string[]): Promise<Json> =>
  api.patch(`/v1/stores/${store}`, { tags });
const print = (printer: string, fields?: object): Promise<Json> =>
  api.post('/v1/jobs', { printer, document: ticket('Soup'), ...fields });
async function cancelledJob(printer: string): Promise<string> {
  const { id } = await print(printer);
  await api.post(`/v1/jobs/${id}/cancel?wait=60`);
  return id;
}

describe('an invitation', () => {
  test('is mailed, is shown once, and works once', async () => {
    const email = `${unique('user')}@example.com`;
    const { id, invitationUrl, mailed } = await invite(api, {
      email: ` ${email.toUpperCase()}`,
      role: 'viewer',
    });
    expect([mailed, mailedLinks(email)]).toEqual([true, [invitationUrl]]);
    expect(await outcome(api, 'POST', '/v1/users', { email, role: 'admin' })).toBe(
      '409 email-taken',
    );

    for (const weak of ['too short', email])
      await expect(accept(api, invitationUrl, weak)).rejects.toThrow('422 invalid-body');
    const attempts = await Promise.allSettled([1, 2, 3].map(() => accept(api, invitationUrl)));
    expect(attempts.filter(({ status }) => status === 'fulfilled')).toHaveLength(1);
    await expect(accept(api, invitationUrl)).rejects.toThrow('410 link-expired');
    expect((await withPassword(email)).user).toMatchObject({ id, role: 'viewer' });

    const kept = JSON.stringify([
      await api.get('/v1/users'),
      await api.get('/v1/audit'),
      await deployment.sql('SELECT * FROM users LEFT JOIN invitations ON user_id = id'),
      deployment.server.output,
    ]);
    expect(kept).toContain('$argon2id$');
    expect(kept).not.toMatch(new RegExp(`tbi_|${PASSWORD.trim()}`));
  });

  test('ends when it expires, when it is replaced, and when another admin changes its rights', async () => {
    const { id, email, invitationUrl: first } = await invite(api, { role: 'viewer' });
    const renew = async (): Promise<string> =>
      (await api.post(`/v1/users/${id}/invitation`)).invitationUrl;
    const works = async (link: string): Promise<boolean> =>
      (await outcome(stranger, 'POST', '/auth/invitation', { token: tokenOf(link) })) === '200';
    const second = await renew();
    await api.patch(`/v1/users/${id}`, { role: 'manager' });
    expect([await works(first), await works(second)]).toEqual([false, true]);
    await (await api.withKey({ scopes: ['admin'] })).patch(`/v1/users/${id}`, { role: 'admin' });
    expect(await works(second)).toBe(false);

    const third = await renew();
    await expireLinks(id);
    await expect(accept(api, third)).rejects.toThrow('410 link-expired');
    await expect(withPassword(email, '')).rejects.toThrow('401');
  });

  test('can still be passed on when the mail server refuses it', async ({ onTestFinished }) => {
    mail.busy = true;
    onTestFinished(() => void (mail.busy = false));
    const { mailed, warning, invitationUrl } = await invite(api, { role: 'viewer' });
    expect([mailed, warning]).toEqual([false, expect.stringContaining('Try again later')]);
    expect(await isSignedIn(await accept(api, invitationUrl))).toBe(true);
  });
});

describe('a password', () => {
  test('is throttled after five wrong ones, with or without an account, until a reset', async () => {
    const { user } = await newAccount(api, { role: 'viewer' });
    for (const email of [user.email, `${unique('nobody')}@example.com`]) {
      const guess = (): Promise<string> =>
        outcome(stranger, 'POST', '/v1/session', { email, password: 'wrong' });
      expect((await Promise.all(Array.from({ length: 7 }, guess))).sort()).toEqual([
        ...Array(5).fill('401 unauthorized'),
        ...Array(2).fill('429 too-many-attempts'),
      ]);
    }
    await deployment.sql(`UPDATE throttles SET next_at = now()`);
    await expect(withPassword(user.email, 'wrong')).rejects.toThrow('401');
    const right = { email: user.email, password: PASSWORD };
    const { status, headers } = await stranger.request('POST', '/v1/session', right);
    expect(status).toBe(429);
    expect(Number(headers.get('retry-after'))).toBeLessThanOrEqual(120);

    await accept(api, (await api.post(`/v1/users/${user.id}/invitation`)).invitationUrl);
    expect(await isSignedIn(await withPassword(user.email))).toBe(true);
  });

  test('is reset by mail, which ends the old one and its sessions', async () => {
    const account = await newAccount(api, { role: 'viewer' });
    const { email } = account.user;
    for (const each of ['nobody@example.com', email])
      expect(await outcome(stranger, 'POST', '/auth/reset', { email: each })).toBe('204');
    await expect.poll(() => mailedLinks(email)).toHaveLength(2);
    expect(mail.to('nobody@example.com')).toEqual([]);
    expect(await isSignedIn(account)).toBe(true);

    await accept(api, mailedLinks(email)[1]!, 'crème brûlée'.normalize('NFD'));
    expect(await isSignedIn(account)).toBe(false);
    await expect(withPassword(email)).rejects.toThrow('401');
    expect(await isSignedIn(await withPassword(email, 'crème brûlée'))).toBe(true);
    await expect(accept(api, mailedLinks(email)[1]!)).rejects.toThrow('410');
  });

  test('is changed only with the current one', async () => {
    const account = await newAccount(api, { role: 'viewer' });
    const change = (current: string): Parameters<Api['request']> => [
      'POST',
      '/auth/password',
      { current, password: 'another pass phrase' },
    ];
    expect(await outcome(account, ...change('wrong'))).toBe('422 wrong-password');
    expect(await outcome(api, ...change(PASSWORD))).toBe('403 forbidden');
    expect(await outcome(account, ...change(PASSWORD))).toBe('201');
    expect(await isSignedIn(account)).toBe(false);
    expect(await isSignedIn(await withPassword(account.user.email, 'another pass phrase'))).toBe(
      true,
    );
  });
});

describe('a user', () => {
  test('loses their sessions, streams and unused links when they are removed', async () => {
    const account = await newAccount(api, { role: 'admin' });
    const path = `/v1/users/${account.user.id}`;
    expect(await outcome(account, 'DELETE', path)).toBe('409 in-use');
    expect(await outcome(account, 'PATCH', path, { role: 'viewer' })).toBe('409 in-use');
    const stream = await listenTo(account, '');
    const { invitationUrl } = await invite(account, { role: 'admin' });
    await api.delete(path);
    await expect(accept(api, invitationUrl)).rejects.toThrow('410');
    expect(await isSignedIn(account)).toBe(false);
    await stream.ended;
    await expect(withPassword(account.user.email)).rejects.toThrow('401');
  });

  test('has a new role at once', async () => {
    const account = await newAccount(api, { role: 'admin' });
    expect(await outcome(account, 'GET', '/v1/users')).toBe('200');
    await api.patch(`/v1/users/${account.user.id}`, { role: 'operator' });
    expect(await outcome(account, 'GET', '/v1/users')).toBe('403 forbidden');
  });

  test('is let back in as an admin by `tearbar recover`', async () => {
    const { user } = await newAccount(api, { role: 'viewer', tags: ['none'] });
    const args = ['recover', user.email, '--data', join(deployment.folder, 'server')];
    const program = deployment.run('tearbar', args);
    expect(await program.exited, program.output).toBe(0);
    const admin = await accept(api, /http\S+/.exec(program.output)![0]);
    expect(admin.user).toMatchObject({ id: user.id, role: 'admin', stores: null, tags: null });
    expect((await admin.get('/v1/audit?search=recover')).data).toMatchObject([
      { subjectEmail: user.email },
    ]);
  });
});

describe('access by tag', () => {
  test('follows the tag at once, in lists, open streams, webhooks and what was passed on', async () => {
    const tag = unique('tag');
    const franchisee = await newAccount(api, { role: 'admin', tags: [tag] });
    const key = await api.withKey({ scopes: ['read'], tags: [tag] });
    const receiver = await startReceiver(deployment);
    const [kept, sold] = [await addStore([]), await addStore([])];
    // Made while the tag reaches nothing, which must not count as everything.
    await franchisee.post('/v1/webhooks', { url: receiver.url, types: ['job.canceled'] });
    const streams = await Promise.all(
      [franchisee, key].map((as) => listenTo(as, 'types=job.canceled')),
    );
    const heard = (): string[][] =>
      [...streams.map(({ events }) => events), receiver.requests.map(({ event }) => event)].map(
        (events) => events.map(({ subject }) => subject),
      );
    const expectHeard = (...jobs: string[]): Promise<void> =>
      expect.poll(heard).toEqual([jobs, jobs, jobs]);
    expect(await idsIn(franchisee, '/v1/stores')).toEqual([]);
    expect((await key.get('/v1/session')).stores).toEqual([]);

    await retag(kept, tag);
    await cancelledJob(sold);
    const first = await cancelledJob(kept);
    await expectHeard(first);

    await retag(sold, tag);
    const till = await franchisee.withKey({ scopes: ['read'], stores: [sold] });
    const manager = await newAccount(franchisee, { role: 'manager', stores: [sold] });
    const { user } = await newAccount(api, { role: 'viewer', stores: [sold] });
    const reset = await accept(
      api,
      (await franchisee.post(`/v1/users/${user.id}/invitation`)).invitationUrl,
    );
    const seeSold = (): Promise<boolean[]> =>
      Promise.all(
        [franchisee, key, till, manager, reset].map(async (as) =>
          (await idsIn(as, '/v1/printers')).includes(sold),
        ),
      );
    expect(await seeSold()).toEqual(Array(5).fill(true));
    const second = await cancelledJob(sold);
    await expectHeard(first, second);

    await retag(sold);
    expect(await seeSold()).toEqual(Array(5).fill(false));
    await cancelledJob(sold);
    await expectHeard(first, second, await cancelledJob(kept));
  });

  test("follows the tag in a franchisee's channel", async () => {
    const [tag, to, witness] = [
      unique('tag'),
      `${unique('to')}@example.com`,
      `${unique('to')}@example.com`,
    ];
    const franchisee = await api.withKey({ scopes: ['admin'], tags: [tag] });
    const [sold, bought] = [await addStore([tag], 'Sold'), await addStore([], 'Bought')];
    const channel = { type: 'email', types: ['ticket-lost'] };
    const { id } = await franchisee.post('/v1/channels', { ...channel, to });
    await api.post('/v1/channels', { ...channel, to: witness, stores: [sold] });
    await retag(sold);
    await retag(bought, tag);
    await print(sold, { expiresIn: 1 });
    await expect.poll(() => mail.to(witness)).not.toEqual([]);
    await print(bought, { expiresIn: 1 });
    await expect.poll(() => mail.subjects(to).join()).toContain('Bought');
    expect(JSON.stringify(mail.to(to))).not.toContain('Sold');
    expect((await franchisee.get('/v1/channels')).data).toMatchObject([{ id, whileTagged: [tag] }]);
  });

  test('lets a franchisee grant no more than they have', async () => {
    const [tag, rival] = [unique('tag'), unique('tag')];
    const [own, other] = [await addStore([tag]), await addStore([rival])];
    const franchisee = await newAccount(api, { role: 'admin', tags: [tag] });
    const outsider = await invite(api, { role: 'viewer', tags: [tag, rival] });
    const kinds: [string, () => object][] = [
      ['/v1/users', () => ({ email: `${unique('user')}@example.com`, role: 'admin' })],
      ['/v1/keys', () => ({ name: 'till', scopes: ['admin'] })],
    ];
    for (const [list, fields] of kinds) {
      const { id } = await franchisee.post(list, { ...fields(), stores: [own], tags: [tag] });
      for (const [reach, refusal] of [
        [{ stores: null, tags: null }, '403 forbidden'],
        [{ tags: [tag, rival] }, '403 forbidden'],
        [{ stores: [own, other] }, '422 unknown-store'],
        [{ stores: [] }, '422 invalid-body'],
      ] as const) {
        expect(await outcome(franchisee, 'POST', list, { ...fields(), ...reach })).toBe(refusal);
        expect(await outcome(franchisee, 'PATCH', `${list}/${id}`, reach)).toBe(refusal);
      }
      expect((await idsIn(franchisee, list)).filter((each) => each !== franchisee.user.id)).toEqual(
        [id],
      );
    }
    const unlimited = { name: 'till', scopes: ['read'], tags: [tag], rateLimit: 0 };
    expect(await outcome(franchisee, 'POST', '/v1/keys', unlimited)).toBe('403 forbidden');
    expect(await outcome(franchisee, 'POST', `/v1/users/${outsider.id}/invitation`)).toBe(
      '404 not-found',
    );

    const setTags = (...tags: string[]): Promise<string> =>
      outcome(franchisee, 'PATCH', `/v1/stores/${own}`, { tags });
    expect(await setTags(tag, rival)).toBe('403 forbidden');
    expect(await setTags(tag, 'patio')).toBe('200');
    await retag(own, tag, rival);
    expect(await setTags(tag)).toBe('403 forbidden');
    expect(await setTags(rival, tag, 'patio')).toBe('200');
  });
});

test('the audit log names who did what, and shows a franchisee only their part', async () => {
  const tag = unique('tag');
  const [own, other] = [await addStore([tag]), await addStore([])];
  const franchisee = await newAccount(api, { role: 'admin', tags: [tag] });
  const manager = await newAccount(franchisee, { role: 'manager', stores: [own] });
  const { id, email } = manager.user;
  const job = await cancelledJob(own);
  const reprint = await manager.post(`/v1/jobs/${job}/reprint`);
  await api.post(`/v1/jobs/${await cancelledJob(other)}/reprint`);
  await franchisee.delete(`/v1/users/${id}`);

  expect((await franchisee.get(`/v1/audit?key=${id}`)).data).toMatchObject([
    { email, path: `/v1/jobs/${job}/reprint`, store: own, subject: reprint.id },
    { email, action: 'Choose a password through a link', fields: [] },
  ]);
  const { data } = await franchisee.get('/v1/audit');
  expect(data[0]).toMatchObject({
    email: franchisee.user.email,
    action: 'Remove a user',
    subjectEmail: email,
  });
  expect(JSON.stringify(data)).not.toContain(other);
  expect((await api.get(`/v1/audit?store=${other}&search=REPRINT`)).data).toHaveLength(1);
});

describe('OpenID Connect', () => {
  /** Follows the redirects as a browser would. Gives where they end, and the session, if any. */
  async function signInAs(
    claims?: object,
    options: { login?: string; token?: string; forget?: boolean } = {},
  ) {
    const { login = unique('login'), token, forget } = options;
    if (claims) provider.accounts.set(login, claims);
    const jar = new Map<string, string>();
    const go = async (url: string, body?: string): Promise<Response> => {
      const headers = { cookie: [...jar.values()].join('; ') };
      const response = await fetch(url, {
        method: body ? 'POST' : 'GET',
        body,
        headers,
        redirect: 'manual',
      });
      for (const set of response.headers.getSetCookie())
        jar.set(set.split('=')[0]!, set.split(';')[0]!);
      return response;
    };
    let { url } = (await (
      await go(`${api.url}/auth/oidc`, JSON.stringify({ token, next: '/jobs' }))
    ).json()) as Json;
    if (forget) jar.clear();
    while (url.startsWith(provider.issuer) || url.includes('/callback')) {
      const { headers } = await go(
        url,
        url.includes('/interaction/') ? `login=${login}` : undefined,
      );
      url = new URL(headers.get('location')!, url).href;
    }
    const session = await new Account(api.url, jar.get('tearbar_session') ?? '', null).request(
      'GET',
      '/v1/session',
    );
    return { ended: url.replace(api.url, ''), user: session.body.user };
  }
  const verified = (email: string): object => ({
    email,
    email_verified: true,
    name: 'From the provider',
  });
  const refused = (code: string): object => ({ ended: `/#refused=${code}`, user: undefined });

  test('lets an invited address in if it is verified, and knows the user by their subject after that', async () => {
    const { id, email, invitationUrl } = await invite(api, { role: 'viewer' });
    const login = unique('login');
    expect(await signInAs({ email, email_verified: false })).toEqual(refused('not-invited'));
    expect(await signInAs(verified(email.toUpperCase()), { login })).toMatchObject({
      ended: '/jobs',
      user: { id, name: 'From the provider', hasPassword: false },
    });
    await expect(accept(api, invitationUrl)).rejects.toThrow('410');
    expect((await signInAs(verified('renamed@example.com'), { login })).user.id).toBe(id);
    expect(await signInAs(verified(email))).toEqual(refused('not-invited'));
    await api.delete(`/v1/users/${id}`);
    expect(await signInAs(verified(email), { login })).toEqual(refused('not-invited'));
  });

  test('takes the link as proof where the provider verifies no address, once', async () => {
    const [one, two] = [
      await invite(api, { role: 'viewer' }),
      await invite(api, { role: 'viewer' }),
    ];
    const [login, token] = [unique('login'), tokenOf(one.invitationUrl)];
    expect((await signInAs({}, { login, token })).user.id).toBe(one.id);
    expect(await signInAs({}, { token })).toEqual(refused('link-expired'));
    expect(await signInAs({}, { login, token: tokenOf(two.invitationUrl) })).toEqual(
      refused('identity-taken'),
    );
  });

  test('refuses an expired invitation, another browser, a denial and a way out to another site', async () => {
    const { id, email } = await invite(api, { role: 'viewer' });
    expect(await signInAs(verified(email), { forget: true })).toEqual(refused('sign-in-expired'));
    expect(await signInAs()).toEqual(refused('provider-failed'));
    await expireLinks(id);
    expect(await signInAs(verified(email))).toEqual(refused('not-invited'));
    for (const next of ['//example.invalid', '/\\example.invalid', '/\t/example.invalid'])
      expect(await outcome(stranger, 'POST', '/auth/oidc', { next })).toBe('422 invalid-body');
  });
});

describe.skipIf(lacks('chromium', 'users in the dashboard'))('in the dashboard', () => {
  test('a franchisee who is invited by tag sees only their stores, and invites a manager', async () => {
    const browser = await launchBrowser();
    deployment.cleanup.add(() => browser.close());
    const tag = unique('franchise');
    const [harbour] = [await addStore([tag], 'Harbour'), await addStore([tag], 'Market')];
    await addStore(['company'], 'Airport');
    const { page, mishaps } = await visit(browser, `${api.url}/setup/users#key=${api.key}`);
    const { press, follow, dialog } = userActions(() => page);
    const look = async (): Promise<void> => {
      await settled(page);
      expect.soft(await accessibilityProblems(page), page.url()).toEqual([]);
    };
    async function inviteHere(email: string, role: RegExp, reach: string): Promise<string> {
      await press('Invite a user');
      await dialog().getByLabel('Email').fill(email);
      await dialog().getByRole('radio', { name: role }).check();
      await press(/^Invite$/);
      await dialog().getByText('Choose a tag or a store.').waitFor();
      await dialog().getByRole('checkbox', { name: reach }).check();
      await look();
      await press(/^Invite$/);
      return (await dialog().locator('code').textContent())!;
    }

    await page.goto(await inviteHere('franchisee@example.com', /^Admin/, tag));
    await page.getByLabel('Your name').fill('The franchisee');
    await page.getByLabel('New password').fill(PASSWORD);
    await page.getByLabel('Type it again').fill(PASSWORD);
    await look();
    await press('Save and sign in');
    await page.getByText('2 printers in 2 stores').waitFor();

    await press('Sign out');
    await page.getByLabel('Email').fill('franchisee@example.com');
    await page.getByLabel('Password').fill('a wrong one');
    await press('Sign in');
    await page.getByText('the password is wrong').waitFor();
    await look();
    await page.getByLabel('Password').fill(PASSWORD);
    await press('Sign in');
    await follow('Stores');
    await page.getByRole('link', { name: 'Market' }).waitFor();
    expect(await page.getByText('Airport').count()).toBe(0);

    await page.setViewportSize(PHONE.viewport);
    await page.emulateMedia({ colorScheme: 'dark' });
    await page.goto('/setup/users');
    const link = await inviteHere('manager@example.com', /^Manager/, 'Harbour');
    await page.keyboard.press('Escape');
    await page.getByText(`Manager · Only ${harbour}, while tagged ${tag}`).waitFor();
    await look();
    await follow('Audit log');
    await page
      .getByRole('row', { name: /The franchisee.*Invite a user.*manager@example.com/ })
      .waitFor();
    await look();
    expect(mishaps).toEqual([]);

    provider.accounts.set('manager', { name: 'The manager' });
    await page.goto(link);
    await press('Continue with Head office');
    await page.getByLabel('Login').fill('manager');
    await page.keyboard.press('Enter');
    await page.waitForURL((url) => url.origin === api.url && !url.pathname.startsWith('/auth'));
    await settled(page);
    expect(
      await page.evaluate('fetch("/v1/session").then((answer) => answer.json())'),
    ).toMatchObject({
      user: { email: 'manager@example.com', name: 'The manager', role: 'manager' },
      stores: [harbour],
    });
    await browser.close();
  }, 300_000);
});
