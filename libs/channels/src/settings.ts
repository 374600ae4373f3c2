import { Environment } from '@tearbar/runtime';

export interface MailSettings {
  url: string;
  from: string;
}

export const NO_MAIL_SERVER =
  'No mail can be sent until TEARBAR_SMTP_URL and TEARBAR_MAIL_FROM are set on the server.';

const SENDER = /^([^<>\r\n]*<[^\s<>@]+@[^\s<>@]+>|[^\s<>@]+@[^\s<>@]+)$/;

export class ChannelSettings {
  readonly gatherMs: number;
  readonly mail?: MailSettings;

  constructor(variables: NodeJS.ProcessEnv = process.env) {
    this.gatherMs = new Environment(variables).duration('TEARBAR_ALERT_GATHER', 5, 0, 300);
    const url = variables.TEARBAR_SMTP_URL?.trim();
    const from = variables.TEARBAR_MAIL_FROM?.trim() ?? '';
    if (!url) return;
    // The URL may hold a password, so it is not quoted.
    if (!/^smtps?:\/\/[^/]/i.test(url) || !URL.canParse(url)) {
      throw new Error(
        'TEARBAR_SMTP_URL must look like smtp://USER:PASSWORD@HOST:587 or smtps://USER:PASSWORD@HOST:465. ' +
          'In a password, write / as %2F, # as %23 and ? as %3F.',
      );
    }
    if (!SENDER.test(from)) {
      throw new Error(
        `TEARBAR_MAIL_FROM is "${from}". It must be an address, such as "Tearbar <alerts@example.com>".`,
      );
    }
    this.mail = { url, from };
  }
}
