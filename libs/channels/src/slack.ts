/** A message as a Slack incoming webhook takes it. Pure. */
import type { HttpAnswer, Outcome } from '@tearbar/webhooks';
import { type ChannelMessage, firstLines, linkTextOf, shorten } from './message';

/** Slack's limits on a header block and on a section's text. */
const [LONGEST_HEADER, LONGEST_SECTION] = [150, 3000];
/** Slack takes 50 blocks, but refuses a message whose blocks add up to some 13,000 characters. */
const [MOST_LINES, LONGEST_LINE] = [20, 500];

/** With these three, text could mention everyone or hide a link. */
const escape = (text: string): string =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');

const escaped = (text: string, longest: number): string =>
  shorten(escape(text), longest).replace(/&\w*…$/, '…');

const plainText = (text: string): object => ({ type: 'plain_text', text, emoji: false });

export function slackPayload(message: ChannelMessage): object {
  const sections: string[] = [];
  for (const line of firstLines(message, MOST_LINES).map((each) => escaped(each, LONGEST_LINE))) {
    const joined = `${sections.at(-1)}\n${line}`;
    if (sections.length > 0 && joined.length <= LONGEST_SECTION) sections.splice(-1, 1, joined);
    else sections.push(line);
  }
  const subject = escaped(message.subject, LONGEST_HEADER);
  const link = message.link && {
    type: 'context',
    elements: [{ type: 'mrkdwn', text: `<${escape(message.link)}|${linkTextOf(message)}>` }],
  };
  return {
    text: subject,
    mrkdwn: false,
    unfurl_links: false,
    unfurl_media: false,
    blocks: [
      { type: 'header', text: plainText(subject) },
      ...sections.map((text) => ({ type: 'section', text: plainText(text) })),
      ...(link ? [link] : []),
    ],
  };
}

/** Slack names a refusal in one word, such as `channel_is_archived`. Nothing else of an answer is kept. */
export function slackOutcome({ status, retryAfter, text }: HttpAnswer): Outcome {
  const outcome = { status, retryAfter };
  const refused = Number(status) >= 300 && /^[a-z_]{1,60}$/.test(text);
  return refused ? { ...outcome, error: `Slack says ${text}.` } : outcome;
}
