/** A message as a Teams workflow or incoming webhook takes it: one Adaptive Card. Pure. */
import type { HttpAnswer, Outcome } from '@tearbar/webhooks';
import { type ChannelMessage, firstLines, linkTextOf, shorten } from './message';

/** Teams takes 28 kB. That many characters fit, however many bytes each of them needs. */
const [MOST_LINES, LONGEST_LINE] = [15, 450];

const WORD_JOINER = '\u2060';

/** Unlike a TextBlock, a TextRun knows no Markdown. It does run `{{DATE(…)}}`, unless that is parted. */
const paragraph = (text: string, style?: object): object => ({
  type: 'RichTextBlock',
  inlines: [
    {
      type: 'TextRun',
      text: shorten(text.replace(/\{(?=\{)/g, `{${WORD_JOINER}`), LONGEST_LINE),
      ...style,
    },
  ],
});

export function teamsPayload(message: ChannelMessage): object {
  const { subject, link } = message;
  const content = {
    $schema: 'http://adaptivecards.io/schemas/adaptive-card.json',
    type: 'AdaptiveCard',
    version: '1.2',
    msteams: { width: 'Full' },
    body: [
      paragraph(subject, { weight: 'Bolder', size: 'Medium' }),
      ...firstLines(message, MOST_LINES).map((line) => paragraph(line)),
    ],
    ...(link && { actions: [{ type: 'Action.OpenUrl', title: linkTextOf(message), url: link }] }),
  };
  const contentType = 'application/vnd.microsoft.card.adaptive';
  return { type: 'message', attachments: [{ contentType, contentUrl: null, content }] };
}

/** An incoming webhook answers 200 also when Teams has refused the message, and says so in words. */
export function teamsOutcome({ status, retryAfter, text }: HttpAnswer): Outcome {
  const [, refusal] = /Teams endpoint returned HTTP error ([45]\d\d)/.exec(text) ?? [];
  return { status: refusal ? Number(refusal) : status, retryAfter };
}
