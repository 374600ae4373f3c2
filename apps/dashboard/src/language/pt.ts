import type { Words } from './en';
import { pluralsOf } from './plural';

const counted = pluralsOf('pt');

/** Portuguese, as in Brazil. Model-written. */
export const pt: Words = {
  conditions: {
    'store-offline': {
      label: 'Loja offline',
      steps: [
        'Verifique se a internet da loja funciona.',
        'Verifique se o aparelho Tearbar, o pequeno computador que controla as impressoras, está ligado.',
        'Se estiver tudo certo, tire o aparelho da tomada por dez segundos.',
      ],
    },
    'disk-full': {
      label: 'Disco do aparelho cheio',
      steps: ['Ligue para o seu administrador do Tearbar. Isso não pode ser resolvido na loja.'],
    },
    'agent-too-old': {
      label: 'Agente desatualizado',
      steps: ['Peça ao seu administrador do Tearbar para atualizar o aparelho.'],
    },
    'not-polling': {
      label: 'Offline',
      steps: [
        'Verifique se a impressora está ligada e com os cabos conectados.',
        'Verifique se a internet da loja funciona.',
      ],
    },
    offline: {
      label: 'Offline',
      steps: [
        'Verifique se a impressora está ligada.',
        'Verifique se os cabos estão conectados nas duas pontas.',
      ],
    },
    'not-answering': {
      label: 'Não responde',
      steps: [
        'Verifique se os cabos estão conectados nas duas pontas.',
        'Desligue a impressora e ligue de novo.',
      ],
    },
    'paper-out': {
      label: 'Sem papel',
      steps: [
        'Abra a tampa e coloque uma bobina nova.',
        'Feche a tampa. As comandas em espera serão impressas sozinhas.',
      ],
    },
    'cover-open': { label: 'Tampa aberta', steps: ['Feche a tampa até ouvir um clique.'] },
    'cutter-jammed': {
      label: 'Guilhotina travada',
      steps: [
        'Abra a tampa e retire o papel preso. Não toque na lâmina.',
        'Feche a tampa até ouvir um clique.',
      ],
    },
    'printer-fault': {
      label: 'Falha na impressora',
      steps: [
        'Desligue a impressora e ligue de novo.',
        'Se a falha continuar, a impressora precisa de conserto.',
      ],
    },
    'hot-or-jammed': {
      label: 'Superaquecida ou travada',
      steps: ['Retire o papel que estiver preso.', 'Deixe a impressora esfriar por um minuto.'],
    },
    stopped: {
      label: 'Parada',
      steps: [
        'Verifique o papel e a tampa da impressora.',
        'Desligue a impressora e ligue de novo.',
      ],
    },
    paused: {
      label: 'Pausada',
      steps: [
        'Alguém pausou esta impressora. Peça ao seu administrador do Tearbar para reativá-la.',
      ],
    },
    'paper-low': { label: 'Pouco papel', steps: ['Deixe uma bobina nova à mão.'] },
    connected: { label: 'Conectada', steps: [] },
    ready: { label: 'Pronta', steps: [] },
    'not-heard': { label: 'Sem notícias', steps: [] },
    'not-set-up': {
      label: 'Não configurado',
      steps: [
        'Ligue o aparelho Tearbar na tomada e na rede da loja.',
        'Peça ao seu administrador do Tearbar para configurá-lo.',
      ],
    },
    'being-replaced': {
      label: 'Aparelho em troca',
      steps: [
        'Ligue o novo aparelho Tearbar na tomada, na rede e nas impressoras.',
        'Peça ao seu administrador do Tearbar para configurá-lo.',
      ],
    },
    stuck: {
      label: 'Comandas paradas',
      steps: [
        'Verifique o papel e a tampa da impressora.',
        'Desligue a impressora e ligue de novo.',
      ],
    },
    lost: {
      label: 'Comandas perdidas',
      steps: [
        'Pergunte na cozinha sobre cada comanda abaixo.',
        'Reimprima as que ainda forem necessárias.',
      ],
    },
    unconfirmed: {
      label: 'Comandas não confirmadas',
      steps: ['Veja se cada comanda abaixo saiu inteira.', 'Reimprima as que não saíram.'],
    },
    'template-fault': {
      label: 'Erro no modelo',
      steps: [
        'As comandas continuam saindo, no formato padrão. Avise o seu administrador do Tearbar.',
      ],
    },
    'orders-refused': {
      label: 'Pedidos recusados',
      steps: [
        'Procure no aplicativo de pedidos os que estão sem comanda e avise a cozinha.',
        'Ligue para o seu administrador do Tearbar.',
      ],
    },
  },
  states: {
    waiting: 'Em espera',
    printed: 'Impressa',
    sent: 'Enviada',
    unconfirmed: 'Não confirmada',
    failed: 'Falhou',
    expired: 'Expirada',
    canceled: 'Cancelada',
  },
  errors: {
    'no-answer': 'Não foi possível acessar o servidor. Verifique a sua conexão.',
    'too-late': 'É tarde demais: a comanda não está mais em espera.',
    'wrong-sign-in': 'O e-mail ou a senha estão incorretos.',
    'provider-failed': 'O provedor de login não responde. Tente de novo.',
    'wrong-key': 'Esta chave é desconhecida, expirou ou foi revogada.',
    '/email': 'Digite um endereço de e-mail válido.',
    '/current': 'Esta não é a sua senha.',
    '/password': 'Use pelo menos 10 caracteres, e não o seu e-mail.',
    '410': 'Este link expirou ou já foi usado. Peça um novo.',
    '401': 'A sua sessão terminou. Entre de novo.',
    '403': 'Você não tem permissão para fazer isso.',
    '404': 'Isso não existe, ou não pertence às suas lojas.',
    '429': 'Muitas tentativas. Espere um pouco e tente de novo.',
    '503': 'O servidor está indisponível agora. Tente daqui a pouco.',
  },
  controls: {
    cancel: 'Cancelar',
    close: 'Fechar',
    dismiss: 'Dispensar',
    save: 'Salvar',
    showMore: 'Mostrar mais',
    tryAgain: 'Tentar de novo',
    loading: 'Carregando',
    notAllowed: 'Você não tem permissão para ver isto',
    notFound: 'Não encontrado',
    notLoaded: 'Não foi possível carregar',
    signOut: 'Sair',
    theme: 'Alternar entre claro e escuro',
  },
  connection: {
    connecting: 'Conectando',
    live: 'Ao vivo',
    lost: 'Desatualizado',
    lostTitle: 'A conexão ao vivo caiu',
    lostText: (at) =>
      `Última atualização: ${at}. A página continua tentando e se atualiza sozinha.`,
  },
  problems: {
    none: 'Nada precisa de atenção',
    count: counted('# problema', '# problemas'),
    lost: counted('# comanda perdida', '# comandas perdidas'),
    unconfirmed: counted('# comanda não confirmada', '# comandas não confirmadas'),
    waiting: counted('# comanda em espera', '# comandas em espera'),
    began: (ago) => `Começou ${ago}`,
    whatToDo: 'O que fazer',
    move: (printer) => `Imprimir as comandas em espera em ${printer}`,
    moved: (printer) => `As comandas estão indo para ${printer}.`,
    notMoved: 'Algumas comandas não podem ser movidas e continuam esperando aqui.',
  },
  printers: {
    title: 'Impressoras',
    count: counted('# impressora', '# impressoras'),
    none: 'Ainda não há impressoras',
    allReady: 'Todas as impressoras estão prontas.',
    redirected: (printer) => `Por enquanto as comandas dela vão para ${printer}.`,
    runsOut: (when) => `O papel acaba ${when}.`,
    newRoll: 'Bobina nova',
    newRollTitle: 'Uma bobina nova foi colocada',
    newRollText: 'O Tearbar volta a contar o papel a partir de uma bobina cheia.',
    newRollNoted: 'A bobina nova foi registrada.',
  },
  tickets: {
    title: 'Comandas',
    search: 'Número do pedido',
    none: 'Nada foi impresso ainda.',
    noMatch: 'Nenhuma comanda tem esse número de pedido.',
    ticket: 'Comanda',
    order: (name) => `Pedido ${name}`,
    change: (n) => `alteração ${n}`,
    void: 'cancelamento',
    copy: 'reimpressão',
    notice: 'Aviso à equipe',
    broadcast: 'Comunicado',
    maintenance: 'Manutenção',
    picture: 'A comanda, como sai na impressora',
    noPicture: 'Não há imagem',
    whyNoPicture: 'A comanda não imprime nada, não pode ser desenhada ou foi apagada.',
    printer: 'Impressora',
    reprint: 'Reimprimir',
    reprintHint: 'A cópia sai marcada como reimpressão, para ninguém preparar o pedido duas vezes.',
    reprintSent: (printer) => `A reimpressão está indo para ${printer}.`,
    reprinted: 'Reimpressa',
    reprintedBy: (name) => `Reimpressa por ${name}`,
    acknowledge: 'Marcar como resolvida',
    acknowledgeHint: 'Se não precisar de reimpressão, marque como resolvida.',
    acknowledged: 'Resolvida',
    acknowledgedBy: (name) => `Resolvida por ${name}`,
    zone: (zone) => `Os horários são os da loja, como nas comandas: ${zone}.`,
  },
  stores: {
    title: 'Suas lojas',
    search: 'Buscar lojas',
    none: 'Você ainda não tem lojas',
    noMatch: 'Nenhuma loja encontrada',
    details: 'O painel completo (em inglês)',
  },
  install: {
    title: 'Adicionar à tela inicial',
    iphone: 'No iPhone, toque em Compartilhar e depois em Adicionar à Tela de Início.',
    android: 'No Android, abra o menu do navegador e toque em Adicionar à tela inicial.',
  },
  signIn: {
    title: 'Entrar',
    email: 'E-mail',
    password: 'Senha',
    key: 'Chave',
    keyHint:
      'Peça uma ao seu administrador do Tearbar. O servidor mostra a primeira chave quando é iniciado pela primeira vez.',
    provider: (name) => `Continuar com ${name}`,
    usePassword: 'Usar uma senha',
    useKey: 'Usar uma chave',
    forgot: 'Esqueceu a senha?',
    askAdmin: 'Peça um novo link a um administrador. Com ele você escolhe uma nova senha.',
    mailLink: 'Enviar um link por e-mail',
    linkMailed:
      'Se esse endereço tiver uma senha aqui, um link está a caminho. Ele vale por uma hora.',
    onlyPrints: 'Esta chave só pode imprimir',
    needsRead: 'O painel precisa de uma chave com a permissão “read”.',
    useAnotherKey: 'Usar outra chave',
  },
  refusals: {
    'not-invited': 'Essa conta não tem acesso aqui. Abra o seu convite ou peça um.',
    'link-expired': 'Esse link expirou ou já foi usado. Peça um novo.',
    'identity-taken': 'Essa conta já pertence a outro usuário aqui.',
    'sign-in-expired': 'A entrada demorou demais ou começou em outro navegador. Tente de novo.',
    'provider-failed':
      'O provedor não confirmou a sua entrada. Tente de novo ou avise o seu administrador do Tearbar.',
  },
  invitation: {
    title: 'Convite',
    welcome: 'Boas-vindas ao Tearbar',
    reset: 'Escolha uma nova senha',
    isFor: (email, role) => `Este link é para ${email}, com a função de ${role}.`,
    name: 'Seu nome',
    nameHint: 'Os outros o veem ao lado do que você faz.',
    accept: 'Salvar e entrar',
    expired: 'Este link expirou ou já foi usado',
    askAgain: 'Peça um novo a quem convidou você.',
    toSignIn: 'Ir para a entrada',
  },
  roles: {
    admin: 'administrador',
    operator: 'operador',
    manager: 'gerente',
    viewer: 'observador',
  },
  password: {
    title: 'Alterar a sua senha',
    current: 'Senha atual',
    next: 'Nova senha',
    hint: 'Pelo menos 10 caracteres. Algumas palavras bastam.',
    again: 'Digite de novo',
    mismatch: 'As duas não coincidem.',
    change: 'Alterar',
    changed: 'A sua senha foi alterada, e os seus outros navegadores foram desconectados.',
  },
  wall: {
    title: 'Painel de parede',
    page: (page, pages) => `Página ${page} de ${pages}`,
  },
};
