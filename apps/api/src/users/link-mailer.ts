import { Inject, Injectable, type OnModuleDestroy } from '@nestjs/common';
import { ChannelSettings, Mailer } from '@tearbar/channels';
import type { User } from '@tearbar/database';
import { type Log, messageOf } from '@tearbar/runtime';
import { LOG } from '@tearbar/services';
import { v7 as uuid } from 'uuid';
import type { Link } from './invitations';

const DEADLINE_MS = 10_000;

/** Mails a link once. It is no queued delivery, since those keep their text in the database. */
@Injectable()
export class LinkMailer implements OnModuleDestroy {
  private readonly settings = new ChannelSettings().mail;
  private readonly mailer = new Mailer(this.settings);

  constructor(@Inject(LOG) private readonly log: Log) {}

  get hasServer(): boolean {
    return this.settings !== undefined;
  }

  onModuleDestroy(): void {
    this.mailer.close();
  }

  /** `from` names whoever made the link, unless its user asked for it. */
  async send(
    user: User,
    link: Link,
    from?: string,
  ): Promise<{ mailed: boolean; warning?: string }> {
    if (!this.hasServer) return { mailed: false };
    const [subject, opening] = wordsFor(user, from);
    const terms = `The link below works once, until ${link.expiresAt.toUTCString()}.`;
    const message = { subject, lines: [opening, terms], alerts: [], link: link.url };
    try {
      await this.mailer.send(uuid(), user.email, message, AbortSignal.timeout(DEADLINE_MS));
      return { mailed: true };
    } catch (error) {
      const warning = `The link was not mailed: ${messageOf(error)}`;
      this.log.warn({ user: user.id }, warning);
      return { mailed: false, warning };
    }
  }
}

function wordsFor({ signedInAt, role }: User, from?: string): [subject: string, opening: string] {
  if (from !== undefined && !signedInAt)
    return [
      'Your invitation to Tearbar',
      `${from} has invited you to Tearbar, with the role ${role}.`,
    ];
  return [
    'Choose a new password for Tearbar',
    from === undefined
      ? 'Someone asked to reset your password. If that was not you, there is nothing to do.'
      : `${from} has made a link with which you can choose a new password.`,
  ];
}
