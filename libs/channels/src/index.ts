export {
  type ChannelType,
  channelTypes,
  contactAddressOf,
  subscribesTo,
  coversStore,
  isChat,
  OWN_STORE,
  WEEKLY_REPORT,
} from './channel';
export { dueNotifications, groupBy, isTooSoon } from './batching';
export { Mailer } from './mailer';
export { type ChannelMessage, composeMessage, TEST_MESSAGE } from './message';
export { bestNeighbour, canPrint, noticeDocument, testNotice } from './notice';
export { ChannelSettings, NO_MAIL_SERVER } from './settings';
export { slackOutcome, slackPayload } from './slack';
export { teamsOutcome, teamsPayload } from './teams';
