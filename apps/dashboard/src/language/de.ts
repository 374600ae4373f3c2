import type { Words } from './en';
import { pluralsOf } from './plural';

const counted = pluralsOf('de');

/** German. Model-written. */
export const de: Words = {
  conditions: {
    'store-offline': {
      label: 'Filiale offline',
      steps: [
        'Prüfen Sie, ob das Internet der Filiale funktioniert.',
        'Prüfen Sie, ob die Tearbar-Box Strom hat. Das ist der kleine Computer, der die Drucker steuert.',
        'Wenn beides stimmt, ziehen Sie für zehn Sekunden den Stecker der Box.',
      ],
    },
    'disk-full': {
      label: 'Speicher der Box voll',
      steps: [
        'Rufen Sie Ihren Tearbar-Administrator an. In der Filiale lässt sich das nicht beheben.',
      ],
    },
    'agent-too-old': {
      label: 'Agent veraltet',
      steps: ['Bitten Sie Ihren Tearbar-Administrator, die Box zu aktualisieren.'],
    },
    'not-polling': {
      label: 'Offline',
      steps: [
        'Prüfen Sie, ob der Drucker eingeschaltet ist und die Kabel stecken.',
        'Prüfen Sie, ob das Internet der Filiale funktioniert.',
      ],
    },
    offline: {
      label: 'Offline',
      steps: [
        'Prüfen Sie, ob der Drucker eingeschaltet ist.',
        'Prüfen Sie, ob die Kabel an beiden Enden stecken.',
      ],
    },
    'not-answering': {
      label: 'Antwortet nicht',
      steps: [
        'Prüfen Sie, ob die Kabel an beiden Enden stecken.',
        'Schalten Sie den Drucker aus und wieder ein.',
      ],
    },
    'paper-out': {
      label: 'Kein Papier',
      steps: [
        'Öffnen Sie den Deckel und legen Sie eine neue Rolle ein.',
        'Schließen Sie den Deckel. Wartende Bons werden dann von selbst gedruckt.',
      ],
    },
    'cover-open': { label: 'Deckel offen', steps: ['Schließen Sie den Deckel, bis er einrastet.'] },
    'cutter-jammed': {
      label: 'Messer blockiert',
      steps: [
        'Öffnen Sie den Deckel und ziehen Sie das gestaute Papier heraus. Fassen Sie das Messer nicht an.',
        'Schließen Sie den Deckel, bis er einrastet.',
      ],
    },
    'printer-fault': {
      label: 'Druckerstörung',
      steps: [
        'Schalten Sie den Drucker aus und wieder ein.',
        'Bleibt die Störung, muss der Drucker repariert werden.',
      ],
    },
    'hot-or-jammed': {
      label: 'Zu heiß oder Papierstau',
      steps: ['Entfernen Sie gestautes Papier.', 'Lassen Sie den Drucker eine Minute abkühlen.'],
    },
    stopped: {
      label: 'Gestoppt',
      steps: [
        'Prüfen Sie Papier und Deckel des Druckers.',
        'Schalten Sie den Drucker aus und wieder ein.',
      ],
    },
    paused: {
      label: 'Pausiert',
      steps: [
        'Jemand hat diesen Drucker pausiert. Bitten Sie Ihren Tearbar-Administrator, die Pause zu beenden.',
      ],
    },
    'paper-low': { label: 'Wenig Papier', steps: ['Legen Sie eine neue Rolle bereit.'] },
    connected: { label: 'Verbunden', steps: [] },
    ready: { label: 'Bereit', steps: [] },
    'not-heard': { label: 'Keine Meldung', steps: [] },
    'not-set-up': {
      label: 'Nicht eingerichtet',
      steps: [
        'Schließen Sie die Tearbar-Box an den Strom und das Netzwerk der Filiale an.',
        'Bitten Sie Ihren Tearbar-Administrator, die Box einzurichten.',
      ],
    },
    'being-replaced': {
      label: 'Box wird ersetzt',
      steps: [
        'Schließen Sie die neue Tearbar-Box an Strom, Netzwerk und Drucker an.',
        'Bitten Sie Ihren Tearbar-Administrator, die Box einzurichten.',
      ],
    },
    stuck: {
      label: 'Bons hängen fest',
      steps: [
        'Prüfen Sie Papier und Deckel des Druckers.',
        'Schalten Sie den Drucker aus und wieder ein.',
      ],
    },
    lost: {
      label: 'Verlorene Bons',
      steps: [
        'Fragen Sie in der Küche nach jedem Bon unten.',
        'Drucken Sie nach, was noch gebraucht wird.',
      ],
    },
    unconfirmed: {
      label: 'Unbestätigte Bons',
      steps: [
        'Sehen Sie nach, ob jeder Bon unten vollständig herauskam.',
        'Drucken Sie die fehlenden nach.',
      ],
    },
    'template-fault': {
      label: 'Vorlagenfehler',
      steps: [
        'Die Bons werden weiter gedruckt, im Standardlayout. Informieren Sie Ihren Tearbar-Administrator.',
      ],
    },
    'orders-refused': {
      label: 'Bestellungen abgelehnt',
      steps: [
        'Suchen Sie in der Bestell-App nach Bestellungen ohne Bon und sagen Sie der Küche Bescheid.',
        'Rufen Sie Ihren Tearbar-Administrator an.',
      ],
    },
  },
  states: {
    waiting: 'Wartet',
    printed: 'Gedruckt',
    sent: 'Gesendet',
    unconfirmed: 'Unbestätigt',
    failed: 'Fehlgeschlagen',
    expired: 'Abgelaufen',
    canceled: 'Abgebrochen',
  },
  errors: {
    'no-answer': 'Der Server ist nicht erreichbar. Prüfen Sie Ihre Verbindung.',
    'too-late': 'Dafür ist es zu spät: Der Bon wartet nicht mehr.',
    'wrong-sign-in': 'Die E-Mail-Adresse oder das Passwort ist falsch.',
    'provider-failed': 'Der Anmeldedienst antwortet nicht. Versuchen Sie es noch einmal.',
    'wrong-key': 'Dieser Schlüssel ist unbekannt, abgelaufen oder widerrufen.',
    '/email': 'Geben Sie eine gültige E-Mail-Adresse ein.',
    '/current': 'Das ist nicht Ihr Passwort.',
    '/password': 'Verwenden Sie mindestens 10 Zeichen und nicht Ihre E-Mail-Adresse.',
    '410': 'Dieser Link ist abgelaufen oder wurde schon benutzt. Bitten Sie um einen neuen.',
    '401': 'Ihre Sitzung ist beendet. Melden Sie sich neu an.',
    '403': 'Dafür fehlt Ihnen die Berechtigung.',
    '404': 'Das gibt es nicht, oder es gehört nicht zu Ihren Filialen.',
    '429': 'Zu viele Versuche. Warten Sie etwas und versuchen Sie es noch einmal.',
    '503': 'Der Server ist gerade nicht verfügbar. Versuchen Sie es gleich noch einmal.',
  },
  controls: {
    cancel: 'Abbrechen',
    close: 'Schließen',
    dismiss: 'Ausblenden',
    save: 'Speichern',
    showMore: 'Mehr anzeigen',
    tryAgain: 'Erneut versuchen',
    loading: 'Wird geladen',
    notAllowed: 'Das dürfen Sie nicht sehen',
    notFound: 'Nicht gefunden',
    notLoaded: 'Das ließ sich nicht laden',
    signOut: 'Abmelden',
    theme: 'Zwischen hell und dunkel wechseln',
  },
  connection: {
    connecting: 'Verbindet',
    live: 'Live',
    lost: 'Nicht aktuell',
    lostTitle: 'Die Live-Verbindung ist unterbrochen',
    lostText: (at) =>
      `Letzter Stand: ${at}. Die Seite versucht es weiter und aktualisiert sich von selbst.`,
  },
  problems: {
    none: 'Es gibt nichts zu tun',
    count: counted('# Problem', '# Probleme'),
    lost: counted('# verlorener Bon', '# verlorene Bons'),
    unconfirmed: counted('# unbestätigter Bon', '# unbestätigte Bons'),
    waiting: counted('# Bon wartet', '# Bons warten'),
    began: (ago) => `Begann ${ago}`,
    whatToDo: 'Das ist zu tun',
    move: (printer) => `Wartende Bons auf ${printer} drucken`,
    moved: (printer) => `Die Bons gehen an ${printer}.`,
    notMoved: 'Einige Bons lassen sich nicht verschieben und warten weiter hier.',
  },
  printers: {
    title: 'Drucker',
    count: counted('# Drucker', '# Drucker'),
    none: 'Noch keine Drucker',
    allReady: 'Alle Drucker sind bereit.',
    redirected: (printer) => `Seine Bons gehen vorerst an ${printer}.`,
    runsOut: (when) => `Das Papier geht ${when} aus.`,
    newRoll: 'Neue Rolle',
    newRollTitle: 'Eine neue Rolle ist eingelegt',
    newRollText: 'Tearbar rechnet wieder mit einer vollen Rolle.',
    newRollNoted: 'Die neue Rolle ist vermerkt.',
  },
  tickets: {
    title: 'Bons',
    search: 'Bestellnummer',
    none: 'Es wurde noch nichts gedruckt.',
    noMatch: 'Kein Bon hat diese Bestellnummer.',
    ticket: 'Bon',
    order: (name) => `Bestellung ${name}`,
    change: (n) => `Änderung ${n}`,
    void: 'Storno',
    copy: 'Nachdruck',
    notice: 'Hinweis an das Personal',
    broadcast: 'Mitteilung',
    maintenance: 'Wartung',
    picture: 'Der Bon, wie sein Drucker ihn druckt',
    noPicture: 'Es gibt kein Bild',
    whyNoPicture: 'Der Bon druckt nichts, lässt sich nicht darstellen oder wurde gelöscht.',
    printer: 'Drucker',
    reprint: 'Nachdrucken',
    reprintHint:
      'Die Kopie ist als Nachdruck markiert, damit niemand die Bestellung doppelt zubereitet.',
    reprintSent: (printer) => `Der Nachdruck geht an ${printer}.`,
    reprinted: 'Nachgedruckt',
    reprintedBy: (name) => `Nachgedruckt von ${name}`,
    acknowledge: 'Als erledigt markieren',
    acknowledgeHint: 'Wenn kein Nachdruck nötig ist, markieren Sie ihn als erledigt.',
    acknowledged: 'Erledigt',
    acknowledgedBy: (name) => `Erledigt von ${name}`,
    zone: (zone) => `Es gilt die Uhrzeit der Filiale, wie auf ihren Bons: ${zone}.`,
  },
  stores: {
    title: 'Ihre Filialen',
    search: 'Filialen suchen',
    none: 'Sie haben noch keine Filialen',
    noMatch: 'Keine Filiale passt',
    details: 'Das ganze Dashboard (auf Englisch)',
  },
  install: {
    title: 'Zum Startbildschirm hinzufügen',
    iphone: 'Tippen Sie auf dem iPhone auf Teilen und dann auf Zum Home-Bildschirm.',
    android:
      'Öffnen Sie unter Android das Menü des Browsers und tippen Sie auf Zum Startbildschirm hinzufügen.',
  },
  signIn: {
    title: 'Anmelden',
    email: 'E-Mail',
    password: 'Passwort',
    key: 'Schlüssel',
    keyHint:
      'Fragen Sie Ihren Tearbar-Administrator danach. Der Server zeigt seinen ersten Schlüssel beim ersten Start.',
    provider: (name) => `Weiter mit ${name}`,
    usePassword: 'Passwort verwenden',
    useKey: 'Schlüssel verwenden',
    forgot: 'Passwort vergessen?',
    askAdmin:
      'Bitten Sie einen Administrator um einen neuen Link. Damit wählen Sie ein neues Passwort.',
    mailLink: 'Link per E-Mail senden',
    linkMailed:
      'Wenn diese Adresse hier ein Passwort hat, ist ein Link unterwegs. Er gilt eine Stunde.',
    onlyPrints: 'Dieser Schlüssel kann nur drucken',
    needsRead: 'Das Dashboard braucht einen Schlüssel mit dem Recht „read“.',
    useAnotherKey: 'Anderen Schlüssel verwenden',
  },
  refusals: {
    'not-invited':
      'Dieses Konto hat hier keinen Zugang. Öffnen Sie Ihre Einladung oder bitten Sie um eine.',
    'link-expired':
      'Dieser Link ist abgelaufen oder wurde schon benutzt. Bitten Sie um einen neuen.',
    'identity-taken': 'Dieses Konto gehört hier schon einem anderen Benutzer.',
    'sign-in-expired':
      'Die Anmeldung hat zu lange gedauert oder begann in einem anderen Browser. Versuchen Sie es noch einmal.',
    'provider-failed':
      'Der Anbieter hat Sie nicht angemeldet. Versuchen Sie es noch einmal oder informieren Sie Ihren Tearbar-Administrator.',
  },
  invitation: {
    title: 'Einladung',
    welcome: 'Willkommen bei Tearbar',
    reset: 'Wählen Sie ein neues Passwort',
    isFor: (email, role) => `Dieser Link ist für ${email}, mit der Rolle ${role}.`,
    name: 'Ihr Name',
    nameHint: 'Andere sehen ihn neben dem, was Sie tun.',
    accept: 'Speichern und anmelden',
    expired: 'Dieser Link ist abgelaufen oder wurde schon benutzt',
    askAgain: 'Bitten Sie die Person, die Sie eingeladen hat, um einen neuen.',
    toSignIn: 'Zur Anmeldung',
  },
  roles: {
    admin: 'Administrator',
    operator: 'Operator',
    manager: 'Filialleitung',
    viewer: 'Betrachter',
  },
  password: {
    title: 'Passwort ändern',
    current: 'Aktuelles Passwort',
    next: 'Neues Passwort',
    hint: 'Mindestens 10 Zeichen. Ein paar Wörter genügen.',
    again: 'Noch einmal eingeben',
    mismatch: 'Die beiden stimmen nicht überein.',
    change: 'Ändern',
    changed: 'Ihr Passwort ist geändert, und Ihre anderen Browser sind abgemeldet.',
  },
  wall: {
    title: 'Wandbildschirm',
    page: (page, pages) => `Seite ${page} von ${pages}`,
  },
};
