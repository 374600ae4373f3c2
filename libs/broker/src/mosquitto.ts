import type { Database } from '@tearbar/database';
import { agentNamed, topics, usernameOf } from '@tearbar/protocol';
import { Batcher, Wakeup, hashOf, type Log, Outage, within } from '@tearbar/runtime';
import { type Answer, type Command, DynamicSecurity } from './dynamic-security';

const SERVER_ROLE = 'tearbar-server';
/** In case a hint was lost. */
const REVIEW_MS = 15_000;
/** Mosquitto rewrites its whole file at each change, and serves nobody meanwhile. */
const LOGINS_PER_MESSAGE = 10;
/** Less than an agent waits for its enrolment. */
const GRANT_MS = 8000;

interface Login {
  agent: string;
  password: string;
}

/** A login as Mosquitto lists it. Its `textname` says which password it was made with. */
interface Listed {
  username: string;
  textname?: string;
  roles: { rolename: string }[];
}

const markOf = (passwordHash: string): string => hashOf(passwordHash).slice(0, 16);
const allow = (acltype: string, topic: string): object => ({ acltype, topic, allow: true });

/**
 * Keeps Mosquitto's logins in line with the agents in PostgreSQL. That holds only hashes, so a
 * missing login is made when its agent, refused by the broker, enrols again with its password.
 */
export class MosquittoLogins {
  private readonly control: DynamicSecurity;
  private readonly outage: Outage;
  private readonly wakeup = new Wakeup();
  private readonly grants = new Batcher((all: Login[]) => this.create(all), LOGINS_PER_MESSAGE);
  private readonly granting = new Map<string, Promise<void>>();
  private readonly reviewed: Promise<void>;
  private closed = false;

  constructor(
    private readonly url: string,
    private readonly database: Database,
    log: Log,
  ) {
    this.outage = new Outage(log, "Managing the broker's logins");
    this.control = new DynamicSecurity(url, {
      onReady: () => this.review(),
      onError: (error) => this.outage.failed(error),
    });
    this.reviewed = new Promise((resolve) => void this.keepReviewing(resolve));
  }

  /** Waits a moment for the broker to be set up, and goes on without it. */
  async waitForSetup(): Promise<void> {
    await within(2000, this.reviewed);
  }

  /** Never fails: an agent that is still refused asks again. */
  async grant(agent: string, password: string): Promise<void> {
    const key = `${agent} ${password}`;
    const granted =
      this.granting.get(key) ??
      this.outage
        .attempt(() => this.grants.add({ agent, password }))
        .finally(() => this.granting.delete(key));
    this.granting.set(key, granted);
    await within(GRANT_MS, granted);
  }

  /** Has the logins that PostgreSQL no longer holds removed, which disconnects their agents. */
  review(): void {
    this.wakeup.wake();
  }

  async close(): Promise<void> {
    this.closed = true;
    this.wakeup.wake();
    await this.control.close();
  }

  private async keepReviewing(onReviewed: () => void): Promise<void> {
    for (await this.wakeup.sleep(REVIEW_MS); !this.closed; await this.wakeup.sleep(REVIEW_MS)) {
      if (!this.control.ready) continue;
      await this.outage.attempt(async () => {
        const [answer] = succeeded(
          await this.control.run<{ clients: Listed[] }>([
            { command: 'listClients', verbose: true },
          ]),
        );
        const logins = answer?.data?.clients ?? [];
        if (await this.setUpServer(logins)) return;
        await this.removeStale(logins);
        onReviewed();
      });
    }
  }

  /** Lets a fresh broker's administrator use the agents' topics. True if that was needed. */
  private async setUpServer(logins: Listed[]): Promise<boolean> {
    const username = decodeURIComponent(new URL(this.url).username);
    const own = logins.find((login) => login.username === username);
    if (own?.roles.some(({ rolename }) => rolename === SERVER_ROLE)) return false;
    const defaults = { publishClientSend: false, subscribe: false, publishClientReceive: true };
    const commands = [
      {
        command: 'setDefaultACLAccess',
        acls: Object.entries(defaults).map(([acltype, allow]) => ({ acltype, allow })),
      },
      {
        command: 'createRole',
        rolename: SERVER_ROLE,
        acls: [
          allow('publishClientSend', topics.down('+')),
          allow('subscribePattern', topics.everyUp),
          allow('subscribePattern', `$share/+/${topics.everyUp}`),
        ],
      },
      { command: 'addClientRole', username, rolename: SERVER_ROLE },
    ];
    // Mosquitto disconnects a user whose roles change, so only a refusal is answered.
    succeeded(await this.control.run(commands).catch(() => []));
    return true;
  }

  private async create(logins: Login[]): Promise<undefined> {
    const found = await this.control.run<{ client: Listed }>(
      logins.map(({ agent }) => ({ command: 'getClient', username: usernameOf(agent) })),
    );
    const wanted = logins.map(({ agent, password }) => ({
      agent,
      username: usernameOf(agent),
      password,
      textname: markOf(hashOf(password)),
    }));
    const commands = wanted.flatMap(({ agent, ...login }, i): Command[] => {
      const { username } = login;
      const present = found[i]?.data?.client;
      if (present?.textname === login.textname) return [];
      const acls = [
        allow('publishClientSend', topics.up(agent)),
        allow('subscribeLiteral', topics.down(agent)),
      ];
      return [
        ...(present ? [{ command: 'deleteClient', username }] : []),
        { command: 'createRole', rolename: username, acls },
        // A client id of its choosing would let it push another agent off the broker.
        { command: 'createClient', ...login, clientid: username, roles: [{ rolename: username }] },
      ];
    });
    succeeded(await this.control.run(commands));
    // An agent may have been removed while it waited for its turn.
    await this.removeStale(wanted);
    return undefined;
  }

  private async removeStale(logins: Omit<Listed, 'roles'>[]): Promise<void> {
    const agents = await this.database.query<{ id: string; passwordHash: string }>(
      'SELECT id, password_hash FROM agents WHERE id = ANY($1) AND password_hash IS NOT NULL',
      logins.flatMap(({ username }) => agentNamed(username) ?? []),
    );
    const marks = new Map(agents.map((row) => [usernameOf(row.id), markOf(row.passwordHash)]));
    for (const { username, textname = '' } of logins) {
      if (agentNamed(username) === undefined || marks.get(username) === textname) continue;
      const commands = [
        { command: 'deleteClient', username },
        { command: 'deleteRole', rolename: username },
      ];
      succeeded(await this.control.run(commands));
    }
  }
}

/** Another replica may have done the same a moment before, which is no failure. */
function succeeded<Data>(answers: Answer<Data>[]): Answer<Data>[] {
  const failure = answers.find(({ error }) => error && !/already exists|not found/.test(error));
  if (failure) throw new Error(failure.error);
  return answers;
}
