export {
  type ChannelType,
  channelTypes,
  contactAddressOf,
  hearsOf,
  hearsOfStore,
  isChat,
  OWN_STORE,
} from './channel';
export { dueNews, groupBy, isTooSoon } from './gather';
export { Mailer } from './mailer';
export { type ChannelMessage, composeMessage, TEST_MESSAGE } from './message';
export { bestNeighbour, canPrint, noticeDocument, testNotice } from './notice';
export { ChannelSettings, NO_MAIL_SERVER } from './settings';
export { slackOutcome, slackPayload } from './slack';
export { teamsOutcome, teamsPayload } from './teams';
