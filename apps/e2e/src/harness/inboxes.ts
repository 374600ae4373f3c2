/** Where channels' messages arrive: a real mail server, and chats that are as strict as the real ones. */
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { sparePort } from '@tearbar/testing';
import { type ParsedMail, simpleParser } from 'mailparser';
import { SMTPServer } from 'smtp-server';
import { z } from 'zod';
import type { Json } from './api';
import type { Deployment } from './deployment';

const LOGIN = { username: 'tearbar', password: 'p@ss/word' };

export class MailServer {
  /** While this is set, it answers "try again later". */
  busy = false;
  private readonly received: { recipients: string[]; mail: ParsedMail }[] = [];
  private readonly server = new SMTPServer({
    disabledCommands: ['STARTTLS'],
    allowInsecureAuth: true,
    disableReverseLookup: true,
    closeTimeout: 100,
    onAuth: ({ username, password }, _session, done) =>
      username === LOGIN.username && password === LOGIN.password
        ? done(null, { user: username })
        : done(new Error('Wrong password')),
    onRcptTo: (_address, _session, done) =>
      done(this.busy ? Object.assign(new Error('Try again later'), { responseCode: 451 }) : null),
    onData: (stream, { envelope }, done) =>
      void simpleParser(stream).then((mail) => {
        this.received.push({ recipients: envelope.rcptTo.map(({ address }) => address), mail });
        done();
      }, done),
  }).on('error', () => undefined);

  private constructor(private readonly port: number) {}

  static async start(): Promise<MailServer> {
    const mail = new MailServer(await sparePort());
    await once(mail.server.listen(mail.port, '127.0.0.1'), 'listening');
    return mail;
  }

  /** What a Tearbar server needs to send through it. */
  get env(): Record<string, string> {
    const login = `${LOGIN.username}:${encodeURIComponent(LOGIN.password)}`;
    return {
      TEARBAR_SMTP_URL: `smtp://${login}@127.0.0.1:${this.port}`,
      TEARBAR_MAIL_FROM: 'Tearbar <alerts@tearbar.test>',
    };
  }

  to(address: string): ParsedMail[] {
    return this.received
      .filter((each) => each.recipients.includes(address))
      .map(({ mail }) => mail);
  }

  subjects(address: string): (string | undefined)[] {
    return this.to(address).map(({ subject }) => subject);
  }

  stop(): Promise<void> {
    return new Promise((resolve) => this.server.close(resolve));
  }
}

/** In Slack, these three stand only as entities, unless they are meant as a link or a mention. */
const slackText = (longest: number): z.ZodType =>
  z
    .string()
    .min(1)
    .max(longest)
    .refine((text) => !/[<>]|&(?!amp;|lt;|gt;)/.test(text));
const plainText = (longest: number): z.ZodType =>
  z.strictObject({
    type: z.literal('plain_text'),
    text: slackText(longest),
    emoji: z.literal(false),
  });
const slackLink = z.strictObject({
  type: z.literal('mrkdwn'),
  text: z.string().regex(/^<https?:[^<>|]+\|[\w ]+>$/),
});
const slackMessage = z.object({
  text: slackText(4000),
  mrkdwn: z.literal(false),
  blocks: z
    .array(
      z.union([
        z.strictObject({ type: z.literal('header'), text: plainText(150) }),
        z.strictObject({ type: z.literal('section'), text: plainText(3000) }),
        z.strictObject({ type: z.literal('context'), elements: z.array(slackLink).min(1).max(10) }),
      ]),
    )
    .max(50)
    .refine((blocks) => JSON.stringify(blocks).length < 13_000),
});

/** A TextBlock would be read as Markdown, and a TextRun would run a date function. */
const textRun = z.object({
  type: z.literal('TextRun'),
  text: z.string().refine((text) => !/\{\{(DATE|TIME)\(/.test(text)),
});
const adaptiveCard = z.object({
  type: z.literal('AdaptiveCard'),
  version: z.enum(['1.2', '1.3', '1.4', '1.5']),
  body: z.array(z.object({ type: z.literal('RichTextBlock'), inlines: z.array(textRun).min(1) })),
  actions: z.array(z.object({ type: z.literal('Action.OpenUrl'), url: z.url() })).optional(),
});
const teamsMessage = z.strictObject({
  type: z.literal('message'),
  attachments: z.tuple([
    z.object({
      contentType: z.literal('application/vnd.microsoft.card.adaptive'),
      content: adaptiveCard,
    }),
  ]),
});

type Reply = [status: number, text: string, headers?: Record<string, string>];

/** How each service judges a body, and the lines that a person then reads. */
const SERVICES = {
  slack: {
    judge: (body: Json): Reply =>
      slackMessage.safeParse(body).success ? [200, 'ok'] : [400, 'invalid_blocks'],
    read: ({ blocks }: Json): string[] =>
      blocks
        .flatMap((block: Json) => block.text?.text.split('\n') ?? [])
        .map((line: string) =>
          line.replaceAll('&lt;', '<').replaceAll('&gt;', '>').replaceAll('&amp;', '&'),
        ),
  },
  teams: {
    judge: (body: Json, bytes: number): Reply => {
      if (bytes > 28_000) return [413, 'RequestEntityTooLarge'];
      return teamsMessage.safeParse(body).success ? [202, ''] : [400, 'Bad payload'];
    },
    read: ({ attachments }: Json): string[] =>
      attachments[0].content.body.map(({ inlines }: Json) => inlines[0].text),
  },
};

export interface Chat {
  url: string;
  /** The lines of each message that was posted, with its heading first. */
  messages: string[][];
  /** Given to the next requests, one each, whatever they hold. */
  refusals: Reply[];
}

export const CHAT_SECRET = 'T000/B000/the-secret-part';

export async function startChat(
  { cleanup }: Deployment,
  type: keyof typeof SERVICES,
): Promise<Chat> {
  const chat: Chat = { url: '', messages: [], refusals: [] };
  const { judge, read } = SERVICES[type];
  const reply = (path: string, contentType: string, bytes: Buffer): Reply => {
    if (!path.endsWith(CHAT_SECRET)) return [404, 'no_service'];
    if (!contentType.startsWith('application/json')) return [400, 'invalid_payload'];
    const refusal = chat.refusals.shift();
    if (refusal) return refusal;
    const body: Json = JSON.parse(String(bytes));
    const answer = judge(body, bytes.length);
    if (answer[0] < 300) chat.messages.push(read(body));
    return answer;
  };
  const server = createServer((request, response) => {
    void buffer(request).then(
      (bytes) => {
        const [status, text, headers] = reply(
          request.url ?? '',
          request.headers['content-type'] ?? '',
          bytes,
        );
        response.writeHead(status, headers).end(text);
      },
      () => undefined,
    );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  cleanup.add(() => server.close().closeAllConnections());
  chat.url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/services/${CHAT_SECRET}`;
  return chat;
}
