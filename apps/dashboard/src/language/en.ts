import { count, number } from '../ui/format';

/** What each condition is called, and what someone in the store does about it. */
const conditions = {
  'store-offline': {
    label: 'Store offline',
    steps: [
      'Check that the store’s internet works.',
      'Check that the Tearbar box, the small computer that runs the printers, has power.',
      'If both are fine, unplug the box for ten seconds.',
    ],
  },
  'disk-full': {
    label: 'Box’s disk full',
    steps: ['Call whoever runs Tearbar for you. This cannot be fixed in the store.'],
  },
  'agent-too-old': {
    label: 'Agent too old',
    steps: ['Ask whoever runs Tearbar for you to update the Tearbar box.'],
  },
  'not-polling': {
    label: 'Offline',
    steps: [
      'Check that the printer is switched on, and that its cables are in.',
      'Check that the store’s internet works.',
    ],
  },
  offline: {
    label: 'Offline',
    steps: ['Check that the printer is switched on.', 'Check that its cables are in at both ends.'],
  },
  'not-answering': {
    label: 'Not answering',
    steps: ['Check that its cables are in at both ends.', 'Switch the printer off and on.'],
  },
  'paper-out': {
    label: 'Out of paper',
    steps: [
      'Open the cover, and put in a new roll.',
      'Close the cover. Waiting tickets then print by themselves.',
    ],
  },
  'cover-open': { label: 'Cover open', steps: ['Close the cover until it clicks.'] },
  'cutter-jammed': {
    label: 'Cutter jammed',
    steps: [
      'Open the cover, and pull out the stuck paper. Keep your fingers off the blade.',
      'Close the cover until it clicks.',
    ],
  },
  'printer-fault': {
    label: 'Printer fault',
    steps: ['Switch the printer off and on.', 'If the fault stays, the printer needs repair.'],
  },
  'hot-or-jammed': {
    label: 'Too hot or jammed',
    steps: ['Pull out any stuck paper.', 'Let the printer cool for a minute.'],
  },
  stopped: {
    label: 'Stopped',
    steps: ['Check its paper and its cover.', 'Switch the printer off and on.'],
  },
  paused: {
    label: 'Paused',
    steps: ['Someone has paused this printer. Ask whoever runs Tearbar for you to resume it.'],
  },
  'paper-low': { label: 'Paper low', steps: ['Have a new roll ready.'] },
  connected: { label: 'Connected', steps: [] },
  ready: { label: 'Ready', steps: [] },
  'not-heard': { label: 'Not heard from', steps: [] },
  'not-set-up': {
    label: 'Not set up',
    steps: [
      'Plug the Tearbar box into the power and the store’s network.',
      'Ask whoever runs Tearbar for you to set it up.',
    ],
  },
  'being-replaced': {
    label: 'Box being replaced',
    steps: [
      'Plug the new Tearbar box into the power, the network and the printers.',
      'Ask whoever runs Tearbar for you to set it up.',
    ],
  },
  stuck: {
    label: 'Tickets stuck',
    steps: ['Check the printer’s paper and its cover.', 'Switch the printer off and on.'],
  },
  lost: {
    label: 'Lost tickets',
    steps: ['Ask the kitchen about each ticket below.', 'Reprint those that are still needed.'],
  },
  unconfirmed: {
    label: 'Unconfirmed tickets',
    steps: ['See whether each ticket below came out whole.', 'Reprint those that did not.'],
  },
  'template-fault': {
    label: 'Template fault',
    steps: ['Tickets still print, in the standard layout. Tell whoever runs Tearbar for you.'],
  },
  'orders-refused': {
    label: 'Orders refused',
    steps: [
      'Look in the ordering app for orders that have no ticket, and tell the kitchen.',
      'Call whoever runs Tearbar for you.',
    ],
  },
} satisfies Record<string, { label: string; steps: string[] }>;

export type ConditionKind = keyof typeof conditions;

/** All that is translated. The other languages have the same shape. */
export const en = {
  conditions: conditions as Record<ConditionKind, { label: string; steps: string[] }>,
  states: {
    waiting: 'Waiting',
    printed: 'Printed',
    sent: 'Sent',
    unconfirmed: 'Unconfirmed',
    failed: 'Failed',
    expired: 'Expired',
    canceled: 'Canceled',
  },
  /** By the API's code or status, or by a field's pointer. In English the server's own message is shown. */
  errors: {} as Partial<Record<string, string>>,
  controls: {
    cancel: 'Cancel',
    close: 'Close',
    dismiss: 'Dismiss',
    save: 'Save',
    showMore: 'Show more',
    tryAgain: 'Try again',
    loading: 'Loading',
    notAllowed: 'You are not allowed to see this',
    notFound: 'Not found',
    notLoaded: 'This could not be loaded',
    signOut: 'Sign out',
    theme: 'Switch between light and dark',
  },
  connection: {
    connecting: 'Connecting',
    live: 'Live',
    lost: 'Not live',
    lostTitle: 'The live connection is lost',
    lostText: (at: string) =>
      `This page shows how things stood at ${at}. It keeps trying, and catches up by itself.`,
  },
  problems: {
    none: 'Nothing needs attention',
    count: (n: number) => count(n, 'problem'),
    lost: (n: number) => count(n, 'lost ticket'),
    unconfirmed: (n: number) => count(n, 'unconfirmed ticket'),
    waiting: (n: number) => `${count(n, 'ticket')} waiting`,
    began: (ago: string) => `Began ${ago}`,
    whatToDo: 'What to do',
    move: (printer: string) => `Print waiting tickets on ${printer}`,
    moved: (printer: string) => `The tickets are going to ${printer}.`,
    notMoved: 'Some tickets cannot move, and still wait here.',
  },
  printers: {
    title: 'Printers',
    count: (n: number) => count(n, 'printer'),
    none: 'No printers yet',
    allReady: 'Every printer is ready.',
    redirected: (printer: string) => `Its tickets go to ${printer} for now.`,
    runsOut: (when: string) => `The paper runs out ${when}.`,
    newRoll: 'New roll',
    newRollTitle: 'A new roll is in',
    newRollText: 'Tearbar counts the paper from a full roll again.',
    newRollNoted: 'The new roll is noted.',
  },
  tickets: {
    title: 'Tickets',
    search: 'Order number',
    none: 'Nothing has been printed yet.',
    noMatch: 'No ticket has that order number.',
    ticket: 'Ticket',
    order: (name: string) => `Order ${name}`,
    change: (n: number) => `change ${number(n)}`,
    void: 'void',
    copy: 'reprint',
    notice: 'Notice to the staff',
    broadcast: 'Broadcast',
    maintenance: 'Maintenance',
    picture: 'The ticket, as its printer prints it',
    noPicture: 'There is no picture',
    whyNoPicture: 'The ticket puts nothing on paper, cannot be drawn, or has been erased.',
    printer: 'Printer',
    reprint: 'Reprint',
    reprintHint: 'The copy is marked as a reprint, so that nobody cooks the order twice.',
    reprintSent: (printer: string) => `The reprint is going to ${printer}.`,
    reprinted: 'Reprinted',
    reprintedBy: (name: string) => `Reprinted by ${name}`,
    acknowledge: 'Acknowledge',
    acknowledgeHint: 'If it needs no reprint, acknowledge it.',
    acknowledged: 'Acknowledged',
    acknowledgedBy: (name: string) => `Acknowledged by ${name}`,
    zone: (zone: string) => `Times are the store’s, as on its tickets: ${zone}.`,
  },
  stores: {
    title: 'Your stores',
    search: 'Search stores',
    none: 'You have no stores yet',
    noMatch: 'No store matches',
    details: 'The full dashboard',
  },
  install: {
    title: 'Add this to your home screen',
    iphone: 'On an iPhone, tap Share, then Add to Home Screen.',
    android: 'On Android, open the browser’s menu, then tap Add to Home screen.',
  },
  signIn: {
    title: 'Sign in',
    email: 'Email',
    password: 'Password',
    key: 'Key',
    keyHint:
      'Ask whoever runs Tearbar for one. The server shows its first key when it first starts.',
    provider: (name: string) => `Continue with ${name}`,
    usePassword: 'Use a password',
    useKey: 'Use a key',
    forgot: 'Forgot your password?',
    askAdmin: 'Ask an admin for a new link. It lets you choose a new password.',
    mailLink: 'Mail me a link',
    linkMailed: 'If that address has a password here, a link is on its way. It works for an hour.',
    onlyPrints: 'This key can only print',
    needsRead: 'The dashboard needs a key with the scope “read”.',
    useAnotherKey: 'Use another key',
  },
  /** Why the server sent the browser back from the provider, by the code in `#refused=`. */
  refusals: {
    'not-invited': 'That account has no access here. Open your invitation, or ask for one.',
    'link-expired': 'That link has expired or was used. Ask for a new one.',
    'identity-taken': 'That account already belongs to another user here.',
    'sign-in-expired': 'The sign-in took too long, or began in another browser. Try again.',
    'provider-failed': 'The provider did not sign you in. Try again, or tell whoever runs Tearbar.',
  },
  invitation: {
    title: 'Invitation',
    welcome: 'Welcome to Tearbar',
    reset: 'Choose a new password',
    isFor: (email: string, role: string) => `This link is for ${email}, who has the role ${role}.`,
    name: 'Your name',
    nameHint: 'Others see it beside what you do.',
    accept: 'Save and sign in',
    expired: 'This link has expired or was used',
    askAgain: 'Ask whoever invited you for a new one.',
    toSignIn: 'Go to the sign-in',
  },
  roles: { admin: 'admin', operator: 'operator', manager: 'manager', viewer: 'viewer' },
  password: {
    title: 'Change your password',
    current: 'Current password',
    next: 'New password',
    hint: 'At least 10 characters. A few words will do.',
    again: 'Type it again',
    mismatch: 'The two do not match.',
    change: 'Change it',
    changed: 'Your password is changed, and your other browsers are signed out.',
  },
  wall: {
    title: 'Wall screen',
    page: (page: number, pages: number) => `Page ${number(page)} of ${number(pages)}`,
  },
};

export type Words = typeof en;
