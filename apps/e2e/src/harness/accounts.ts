import { Api, type Json } from './api';
import { unique } from './store';

export const PASSWORD = ' a long enough pass phrase ';

/** The API as a signed-in browser sees it. */
export class Account extends Api {
  constructor(
    url: string,
    private readonly cookie: string,
    readonly user: Json,
  ) {
    super(url, '');
  }

  override get credentials(): Record<string, string> {
    return { cookie: this.cookie };
  }
}

export const tokenOf = (link: string): string => link.split('#token=')[1] ?? '';

/** Posts to a route that answers with a session's cookie. */
export async function signIn({ url }: Api, path: string, body: object): Promise<Account> {
  const answer = await new Account(url, '', null).request('POST', path, body);
  if (answer.status !== 201) throw new Error(`${answer.status} ${answer.body.code}`);
  return new Account(url, answer.headers.get('set-cookie')?.split(';')[0] ?? '', answer.body.user);
}

export const invite = (by: Api, user: object): Promise<Json> =>
  by.post('/v1/users', { email: `${unique('user')}@example.com`, ...user });

export const accept = (api: Api, link: string, password = PASSWORD): Promise<Account> =>
  signIn(api, '/auth/accept', { token: tokenOf(link), password });

/** Invites a user, who accepts. */
export const newAccount = async (by: Api, user: object): Promise<Account> =>
  accept(by, (await invite(by, user)).invitationUrl);
