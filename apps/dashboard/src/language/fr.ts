import type { Words } from './en';
import { pluralsOf } from './plural';

const counted = pluralsOf('fr');

/** French. Model-written. */
export const fr: Words = {
  conditions: {
    'store-offline': {
      label: 'Magasin hors ligne',
      steps: [
        'Vérifiez que la connexion Internet du magasin fonctionne.',
        'Vérifiez que le boîtier Tearbar, le petit ordinateur qui pilote les imprimantes, est alimenté.',
        'Si tout va bien, débranchez le boîtier pendant dix secondes.',
      ],
    },
    'disk-full': {
      label: 'Disque du boîtier plein',
      steps: ['Appelez votre administrateur Tearbar. Cela ne peut pas se régler au magasin.'],
    },
    'agent-too-old': {
      label: 'Agent trop ancien',
      steps: ['Demandez à votre administrateur Tearbar de mettre le boîtier à jour.'],
    },
    'not-polling': {
      label: 'Hors ligne',
      steps: [
        'Vérifiez que l’imprimante est allumée et que ses câbles sont branchés.',
        'Vérifiez que la connexion Internet du magasin fonctionne.',
      ],
    },
    offline: {
      label: 'Hors ligne',
      steps: [
        'Vérifiez que l’imprimante est allumée.',
        'Vérifiez que ses câbles sont branchés aux deux bouts.',
      ],
    },
    'not-answering': {
      label: 'Ne répond pas',
      steps: [
        'Vérifiez que ses câbles sont branchés aux deux bouts.',
        'Éteignez l’imprimante, puis rallumez-la.',
      ],
    },
    'paper-out': {
      label: 'Plus de papier',
      steps: [
        'Ouvrez le capot et mettez un rouleau neuf.',
        'Fermez le capot. Les tickets en attente s’impriment alors tout seuls.',
      ],
    },
    'cover-open': { label: 'Capot ouvert', steps: ['Fermez le capot jusqu’au clic.'] },
    'cutter-jammed': {
      label: 'Massicot bloqué',
      steps: [
        'Ouvrez le capot et retirez le papier coincé. Ne touchez pas la lame.',
        'Fermez le capot jusqu’au clic.',
      ],
    },
    'printer-fault': {
      label: 'Imprimante en panne',
      steps: [
        'Éteignez l’imprimante, puis rallumez-la.',
        'Si la panne persiste, l’imprimante doit être réparée.',
      ],
    },
    'hot-or-jammed': {
      label: 'Surchauffe ou bourrage',
      steps: [
        'Retirez le papier coincé, s’il y en a.',
        'Laissez l’imprimante refroidir une minute.',
      ],
    },
    stopped: {
      label: 'Arrêtée',
      steps: [
        'Vérifiez le papier et le capot de l’imprimante.',
        'Éteignez l’imprimante, puis rallumez-la.',
      ],
    },
    paused: {
      label: 'En pause',
      steps: [
        'Quelqu’un a mis cette imprimante en pause. Demandez à votre administrateur Tearbar de la relancer.',
      ],
    },
    'paper-low': { label: 'Peu de papier', steps: ['Préparez un rouleau neuf.'] },
    connected: { label: 'Connectée', steps: [] },
    ready: { label: 'Prête', steps: [] },
    'not-heard': { label: 'Sans nouvelles', steps: [] },
    'not-set-up': {
      label: 'Non configuré',
      steps: [
        'Branchez le boîtier Tearbar au secteur et au réseau du magasin.',
        'Demandez à votre administrateur Tearbar de le configurer.',
      ],
    },
    'being-replaced': {
      label: 'Boîtier en remplacement',
      steps: [
        'Branchez le nouveau boîtier Tearbar au secteur, au réseau et aux imprimantes.',
        'Demandez à votre administrateur Tearbar de le configurer.',
      ],
    },
    stuck: {
      label: 'Tickets bloqués',
      steps: [
        'Vérifiez le papier et le capot de l’imprimante.',
        'Éteignez l’imprimante, puis rallumez-la.',
      ],
    },
    lost: {
      label: 'Tickets perdus',
      steps: [
        'Interrogez la cuisine sur chaque ticket ci-dessous.',
        'Réimprimez ceux qui sont encore utiles.',
      ],
    },
    unconfirmed: {
      label: 'Tickets non confirmés',
      steps: [
        'Vérifiez que chaque ticket ci-dessous est sorti en entier.',
        'Réimprimez ceux qui manquent.',
      ],
    },
    'template-fault': {
      label: 'Erreur de modèle',
      steps: [
        'Les tickets s’impriment toujours, avec la mise en page standard. Prévenez votre administrateur Tearbar.',
      ],
    },
    'orders-refused': {
      label: 'Commandes refusées',
      steps: [
        'Cherchez dans l’application de commande celles qui n’ont pas de ticket, et prévenez la cuisine.',
        'Appelez votre administrateur Tearbar.',
      ],
    },
  },
  states: {
    waiting: 'En attente',
    printed: 'Imprimé',
    sent: 'Envoyé',
    unconfirmed: 'Non confirmé',
    failed: 'Échoué',
    expired: 'Expiré',
    canceled: 'Annulé',
  },
  errors: {
    'no-answer': 'Le serveur est injoignable. Vérifiez votre connexion.',
    'too-late': 'Il est trop tard : le ticket n’est plus en attente.',
    'wrong-sign-in': 'L’adresse e-mail ou le mot de passe est incorrect.',
    'provider-failed': 'Le fournisseur de connexion ne répond pas. Réessayez.',
    'wrong-key': 'Cette clé est inconnue, expirée ou révoquée.',
    '/email': 'Saisissez une adresse e-mail valide.',
    '/current': 'Ce n’est pas votre mot de passe.',
    '/password': 'Utilisez au moins 10 caractères, et pas votre adresse e-mail.',
    '410': 'Ce lien a expiré ou a déjà servi. Demandez-en un nouveau.',
    '401': 'Votre session est terminée. Reconnectez-vous.',
    '403': 'Vous n’avez pas le droit de faire cela.',
    '404': 'Cela n’existe pas, ou n’appartient pas à vos magasins.',
    '429': 'Trop de tentatives. Patientez, puis réessayez.',
    '503': 'Le serveur est indisponible. Réessayez dans un instant.',
  },
  controls: {
    cancel: 'Annuler',
    close: 'Fermer',
    dismiss: 'Masquer',
    save: 'Enregistrer',
    showMore: 'Afficher plus',
    tryAgain: 'Réessayer',
    loading: 'Chargement',
    notAllowed: 'Vous n’avez pas accès à ceci',
    notFound: 'Introuvable',
    notLoaded: 'Chargement impossible',
    signOut: 'Se déconnecter',
    theme: 'Basculer entre clair et sombre',
  },
  connection: {
    connecting: 'Connexion',
    live: 'En direct',
    lost: 'Plus à jour',
    lostTitle: 'La connexion en direct est perdue',
    lostText: (at) =>
      `Dernière mise à jour : ${at}. La page réessaie et se remettra à jour toute seule.`,
  },
  problems: {
    none: 'Rien à signaler',
    count: counted('# problème', '# problèmes'),
    lost: counted('# ticket perdu', '# tickets perdus'),
    unconfirmed: counted('# ticket non confirmé', '# tickets non confirmés'),
    waiting: counted('# ticket en attente', '# tickets en attente'),
    began: (ago) => `A commencé ${ago}`,
    whatToDo: 'Que faire',
    move: (printer) => `Imprimer les tickets en attente sur ${printer}`,
    moved: (printer) => `Les tickets partent vers ${printer}.`,
    notMoved: 'Certains tickets ne peuvent pas être déplacés et attendent toujours ici.',
  },
  printers: {
    title: 'Imprimantes',
    count: counted('# imprimante', '# imprimantes'),
    none: 'Pas encore d’imprimante',
    allReady: 'Toutes les imprimantes sont prêtes.',
    redirected: (printer) => `Pour l’instant, ses tickets vont à ${printer}.`,
    runsOut: (when) => `Le papier sera épuisé ${when}.`,
    newRoll: 'Rouleau neuf',
    newRollTitle: 'Un rouleau neuf est en place',
    newRollText: 'Tearbar recompte le papier à partir d’un rouleau plein.',
    newRollNoted: 'Le rouleau neuf est noté.',
  },
  tickets: {
    title: 'Tickets',
    search: 'Numéro de commande',
    none: 'Rien n’a encore été imprimé.',
    noMatch: 'Aucun ticket ne porte ce numéro de commande.',
    ticket: 'Ticket',
    order: (name) => `Commande ${name}`,
    change: (n) => `modification ${n}`,
    void: 'annulation',
    copy: 'réimpression',
    notice: 'Avis au personnel',
    broadcast: 'Annonce',
    maintenance: 'Maintenance',
    picture: 'Le ticket, tel que son imprimante l’imprime',
    noPicture: 'Pas d’image',
    whyNoPicture: 'Le ticket n’imprime rien, ne peut pas être dessiné ou a été effacé.',
    printer: 'Imprimante',
    reprint: 'Réimprimer',
    reprintHint:
      'La copie est marquée comme réimpression, pour que personne ne prépare la commande deux fois.',
    reprintSent: (printer) => `La réimpression part vers ${printer}.`,
    reprinted: 'Réimprimé',
    reprintedBy: (name) => `Réimprimé par ${name}`,
    acknowledge: 'Marquer comme réglé',
    acknowledgeHint: 'S’il est inutile de le réimprimer, marquez-le comme réglé.',
    acknowledged: 'Réglé',
    acknowledgedBy: (name) => `Réglé par ${name}`,
    zone: (zone) => `Les heures sont celles du magasin, comme sur ses tickets : ${zone}.`,
  },
  stores: {
    title: 'Vos magasins',
    search: 'Chercher un magasin',
    none: 'Vous n’avez pas encore de magasin',
    noMatch: 'Aucun magasin ne correspond',
    details: 'Le tableau de bord complet (en anglais)',
  },
  install: {
    title: 'Ajouter à l’écran d’accueil',
    iphone: 'Sur un iPhone, touchez Partager, puis Sur l’écran d’accueil.',
    android: 'Sur Android, ouvrez le menu du navigateur, puis touchez Ajouter à l’écran d’accueil.',
  },
  signIn: {
    title: 'Se connecter',
    email: 'E-mail',
    password: 'Mot de passe',
    key: 'Clé',
    keyHint:
      'Demandez-la à votre administrateur Tearbar. Le serveur affiche sa première clé à son premier démarrage.',
    provider: (name) => `Continuer avec ${name}`,
    usePassword: 'Utiliser un mot de passe',
    useKey: 'Utiliser une clé',
    forgot: 'Mot de passe oublié ?',
    askAdmin:
      'Demandez un nouveau lien à un administrateur. Il vous permettra de choisir un autre mot de passe.',
    mailLink: 'M’envoyer un lien',
    linkMailed:
      'Si cette adresse a un mot de passe ici, un lien est en route. Il est valable une heure.',
    onlyPrints: 'Cette clé ne peut qu’imprimer',
    needsRead: 'Le tableau de bord demande une clé avec le droit « read ».',
    useAnotherKey: 'Utiliser une autre clé',
  },
  refusals: {
    'not-invited': 'Ce compte n’a pas accès ici. Ouvrez votre invitation, ou demandez-en une.',
    'link-expired': 'Ce lien a expiré ou a déjà servi. Demandez-en un nouveau.',
    'identity-taken': 'Ce compte appartient déjà à un autre utilisateur ici.',
    'sign-in-expired':
      'La connexion a pris trop de temps, ou a commencé dans un autre navigateur. Réessayez.',
    'provider-failed':
      'Le fournisseur n’a pas ouvert votre session. Réessayez, ou prévenez votre administrateur Tearbar.',
  },
  invitation: {
    title: 'Invitation',
    welcome: 'Bienvenue sur Tearbar',
    reset: 'Choisissez un nouveau mot de passe',
    isFor: (email, role) => `Ce lien est destiné à ${email}, avec le rôle ${role}.`,
    name: 'Votre nom',
    nameHint: 'Les autres le voient à côté de ce que vous faites.',
    accept: 'Enregistrer et se connecter',
    expired: 'Ce lien a expiré ou a déjà servi',
    askAgain: 'Demandez-en un nouveau à la personne qui vous l’a envoyé.',
    toSignIn: 'Aller à la connexion',
  },
  roles: {
    admin: 'administrateur',
    operator: 'opérateur',
    manager: 'responsable',
    viewer: 'lecteur',
  },
  password: {
    title: 'Changer votre mot de passe',
    current: 'Mot de passe actuel',
    next: 'Nouveau mot de passe',
    hint: 'Au moins 10 caractères. Quelques mots suffisent.',
    again: 'Saisissez-le à nouveau',
    mismatch: 'Les deux ne correspondent pas.',
    change: 'Le changer',
    changed: 'Votre mot de passe est changé, et vos autres navigateurs sont déconnectés.',
  },
  wall: {
    title: 'Écran mural',
    page: (page, pages) => `Page ${page} sur ${pages}`,
  },
};
