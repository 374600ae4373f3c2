import type { Outcome } from '@tearbar/webhooks';
import type { Transporter } from 'nodemailer';
import { type ChannelMessage, firstLines } from './message';
import { type MailSettings, NO_MAIL_SERVER } from './settings';

const SMTP_OK = 250;
const WORD_JOINER = '\u2060';

/** Sends messages as plain text, each on a connection of its own. */
export class Mailer {
  private readonly closed = new AbortController();
  private transport?: Promise<Transporter>;

  constructor(private readonly settings?: MailSettings) {}

  /** `id` is the same at each retry, so that a mailbox can drop a repeat. */
  async send(
    id: string,
    to: string,
    message: ChannelMessage,
    deadline: AbortSignal,
  ): Promise<Outcome> {
    if (!this.settings) return { error: NO_MAIL_SERVER };
    const { url, from } = this.settings;
    // Loaded late, since most servers send no mail.
    this.transport ??= import('nodemailer').then(({ createTransport }) => createTransport(url));
    const { subject, lines, link, attachment } = message;
    const transport = await this.transport;
    await transport.sendMail({
      from,
      to: { name: '', address: to },
      // A mail reader would decode a name such as =?utf-8?q?…?=, even inside an encoded subject.
      subject: subject.replaceAll('=?', `=${WORD_JOINER}?`),
      text: `${[...firstLines(message, lines.length), ...(link ? [link] : [])].join('\n\n')}\n`,
      attachments: attachment && [{ ...attachment, contentType: 'text/csv; charset=utf-8' }],
      messageId: `<${id}@${/@([^@>]+)>?$/.exec(from)?.[1]}>`,
      headers: { 'Auto-Submitted': 'auto-generated' },
      signal: AbortSignal.any([deadline, this.closed.signal]),
    });
    return { status: SMTP_OK };
  }

  /** Ends the attempts in progress. */
  close(): void {
    this.closed.abort();
    void this.transport?.then((transport) => transport.close());
  }
}
