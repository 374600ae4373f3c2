import type { Words } from './en';
import { pluralsOf } from './plural';

const counted = pluralsOf('es');

/** Spanish. Model-written. */
export const es: Words = {
  conditions: {
    'store-offline': {
      label: 'Tienda sin conexión',
      steps: [
        'Compruebe que el internet de la tienda funciona.',
        'Compruebe que el equipo Tearbar, el pequeño aparato que controla las impresoras, tiene corriente.',
        'Si todo está bien, desenchufe el equipo durante diez segundos.',
      ],
    },
    'disk-full': {
      label: 'Disco del equipo lleno',
      steps: ['Llame a su administrador de Tearbar. Esto no se puede arreglar en la tienda.'],
    },
    'agent-too-old': {
      label: 'Agente desactualizado',
      steps: ['Pida a su administrador de Tearbar que actualice el equipo Tearbar.'],
    },
    'not-polling': {
      label: 'Sin conexión',
      steps: [
        'Compruebe que la impresora está encendida y sus cables conectados.',
        'Compruebe que el internet de la tienda funciona.',
      ],
    },
    offline: {
      label: 'Sin conexión',
      steps: [
        'Compruebe que la impresora está encendida.',
        'Compruebe que sus cables están conectados en ambos extremos.',
      ],
    },
    'not-answering': {
      label: 'No responde',
      steps: [
        'Compruebe que sus cables están conectados en ambos extremos.',
        'Apague la impresora y vuelva a encenderla.',
      ],
    },
    'paper-out': {
      label: 'Sin papel',
      steps: [
        'Abra la tapa y ponga un rollo nuevo.',
        'Cierre la tapa. Los tickets en espera se imprimirán solos.',
      ],
    },
    'cover-open': { label: 'Tapa abierta', steps: ['Cierre la tapa hasta que haga clic.'] },
    'cutter-jammed': {
      label: 'Cortador atascado',
      steps: [
        'Abra la tapa y saque el papel atascado. No toque la cuchilla.',
        'Cierre la tapa hasta que haga clic.',
      ],
    },
    'printer-fault': {
      label: 'Impresora averiada',
      steps: [
        'Apague la impresora y vuelva a encenderla.',
        'Si el fallo continúa, hay que reparar la impresora.',
      ],
    },
    'hot-or-jammed': {
      label: 'Recalentada o atascada',
      steps: ['Saque el papel que esté atascado.', 'Deje que la impresora se enfríe un minuto.'],
    },
    stopped: {
      label: 'Detenida',
      steps: [
        'Revise el papel y la tapa de la impresora.',
        'Apague la impresora y vuelva a encenderla.',
      ],
    },
    paused: {
      label: 'En pausa',
      steps: [
        'Alguien ha pausado esta impresora. Pida a su administrador de Tearbar que la reanude.',
      ],
    },
    'paper-low': { label: 'Poco papel', steps: ['Tenga listo un rollo nuevo.'] },
    connected: { label: 'Conectada', steps: [] },
    ready: { label: 'Lista', steps: [] },
    'not-heard': { label: 'Sin noticias', steps: [] },
    'not-set-up': {
      label: 'Sin configurar',
      steps: [
        'Conecte el equipo Tearbar a la corriente y a la red de la tienda.',
        'Pida a su administrador de Tearbar que lo configure.',
      ],
    },
    'being-replaced': {
      label: 'Equipo en sustitución',
      steps: [
        'Conecte el nuevo equipo Tearbar a la corriente, a la red y a las impresoras.',
        'Pida a su administrador de Tearbar que lo configure.',
      ],
    },
    stuck: {
      label: 'Tickets retenidos',
      steps: [
        'Revise el papel y la tapa de la impresora.',
        'Apague la impresora y vuelva a encenderla.',
      ],
    },
    lost: {
      label: 'Tickets perdidos',
      steps: [
        'Pregunte en la cocina por cada ticket de abajo.',
        'Reimprima los que todavía hagan falta.',
      ],
    },
    unconfirmed: {
      label: 'Tickets sin confirmar',
      steps: ['Mire si cada ticket de abajo salió entero.', 'Reimprima los que no salieron.'],
    },
    'template-fault': {
      label: 'Error de plantilla',
      steps: [
        'Los tickets se siguen imprimiendo, con el diseño estándar. Avise a su administrador de Tearbar.',
      ],
    },
    'orders-refused': {
      label: 'Pedidos rechazados',
      steps: [
        'Busque en la aplicación de pedidos los que no tienen ticket y avise a la cocina.',
        'Llame a su administrador de Tearbar.',
      ],
    },
  },
  states: {
    waiting: 'En espera',
    printed: 'Impreso',
    sent: 'Enviado',
    unconfirmed: 'Sin confirmar',
    failed: 'Fallido',
    expired: 'Caducado',
    canceled: 'Cancelado',
  },
  errors: {
    'no-answer': 'No se puede contactar con el servidor. Revise su conexión.',
    'too-late': 'Es demasiado tarde: el ticket ya no está en espera.',
    'wrong-sign-in': 'El correo o la contraseña no son correctos.',
    'provider-failed': 'El proveedor de inicio de sesión no responde. Inténtelo de nuevo.',
    'wrong-key': 'Esta clave es desconocida, ha caducado o se ha revocado.',
    '/email': 'Escriba una dirección de correo válida.',
    '/current': 'Esta no es su contraseña.',
    '/password': 'Use al menos 10 caracteres, y no su dirección de correo.',
    '410': 'Este enlace ha caducado o ya se ha usado. Pida uno nuevo.',
    '401': 'Su sesión ha terminado. Inicie sesión de nuevo.',
    '403': 'No tiene permiso para hacer esto.',
    '404': 'No existe, o no pertenece a sus tiendas.',
    '429': 'Demasiados intentos. Espere un poco y vuelva a intentarlo.',
    '503': 'El servidor no está disponible ahora. Inténtelo en un momento.',
  },
  controls: {
    cancel: 'Cancelar',
    close: 'Cerrar',
    dismiss: 'Descartar',
    save: 'Guardar',
    showMore: 'Mostrar más',
    tryAgain: 'Reintentar',
    loading: 'Cargando',
    notAllowed: 'No tiene permiso para ver esto',
    notFound: 'No encontrado',
    notLoaded: 'No se ha podido cargar',
    signOut: 'Cerrar sesión',
    theme: 'Cambiar entre claro y oscuro',
  },
  connection: {
    connecting: 'Conectando',
    live: 'En directo',
    lost: 'Sin actualizar',
    lostTitle: 'Se ha perdido la conexión en directo',
    lostText: (at) =>
      `Última actualización: ${at}. La página sigue intentándolo y se pondrá al día sola.`,
  },
  problems: {
    none: 'No hay nada que atender',
    count: counted('# problema', '# problemas'),
    lost: counted('# ticket perdido', '# tickets perdidos'),
    unconfirmed: counted('# ticket sin confirmar', '# tickets sin confirmar'),
    waiting: counted('# ticket en espera', '# tickets en espera'),
    began: (ago) => `Empezó ${ago}`,
    whatToDo: 'Qué hacer',
    move: (printer) => `Imprimir los tickets en espera en ${printer}`,
    moved: (printer) => `Los tickets van a ${printer}.`,
    notMoved: 'Algunos tickets no se pueden mover y siguen esperando aquí.',
  },
  printers: {
    title: 'Impresoras',
    count: counted('# impresora', '# impresoras'),
    none: 'Todavía no hay impresoras',
    allReady: 'Todas las impresoras están listas.',
    redirected: (printer) => `Por ahora sus tickets van a ${printer}.`,
    runsOut: (when) => `El papel se acaba ${when}.`,
    newRoll: 'Rollo nuevo',
    newRollTitle: 'Hay un rollo nuevo puesto',
    newRollText: 'Tearbar vuelve a contar el papel desde un rollo entero.',
    newRollNoted: 'El rollo nuevo queda anotado.',
  },
  tickets: {
    title: 'Tickets',
    search: 'Número de pedido',
    none: 'Todavía no se ha impreso nada.',
    noMatch: 'Ningún ticket tiene ese número de pedido.',
    ticket: 'Ticket',
    order: (name) => `Pedido ${name}`,
    change: (n) => `cambio ${n}`,
    void: 'anulación',
    copy: 'reimpresión',
    notice: 'Aviso al personal',
    broadcast: 'Comunicado',
    maintenance: 'Mantenimiento',
    picture: 'El ticket, tal como lo imprime su impresora',
    noPicture: 'No hay imagen',
    whyNoPicture: 'El ticket no imprime nada, no se puede dibujar o se ha borrado.',
    printer: 'Impresora',
    reprint: 'Reimprimir',
    reprintHint:
      'La copia sale marcada como reimpresión, para que nadie prepare el pedido dos veces.',
    reprintSent: (printer) => `La reimpresión va a ${printer}.`,
    reprinted: 'Reimpreso',
    reprintedBy: (name) => `Reimpreso por ${name}`,
    acknowledge: 'Dar por resuelto',
    acknowledgeHint: 'Si no hace falta reimprimirlo, delo por resuelto.',
    acknowledged: 'Resuelto',
    acknowledgedBy: (name) => `Resuelto por ${name}`,
    zone: (zone) => `Las horas son las de la tienda, como en sus tickets: ${zone}.`,
  },
  stores: {
    title: 'Sus tiendas',
    search: 'Buscar tiendas',
    none: 'Todavía no tiene tiendas',
    noMatch: 'Ninguna tienda coincide',
    details: 'El panel completo (en inglés)',
  },
  install: {
    title: 'Añadir a la pantalla de inicio',
    iphone: 'En un iPhone, toque Compartir y luego Añadir a pantalla de inicio.',
    android: 'En Android, abra el menú del navegador y toque Añadir a pantalla de inicio.',
  },
  signIn: {
    title: 'Iniciar sesión',
    email: 'Correo electrónico',
    password: 'Contraseña',
    key: 'Clave',
    keyHint:
      'Pídasela a su administrador de Tearbar. El servidor muestra su primera clave al arrancar por primera vez.',
    provider: (name) => `Continuar con ${name}`,
    usePassword: 'Usar una contraseña',
    useKey: 'Usar una clave',
    forgot: '¿Ha olvidado su contraseña?',
    askAdmin: 'Pida un enlace nuevo a un administrador. Con él podrá elegir otra contraseña.',
    mailLink: 'Enviarme un enlace',
    linkMailed:
      'Si esa dirección tiene contraseña aquí, recibirá un enlace. Vale durante una hora.',
    onlyPrints: 'Esta clave solo puede imprimir',
    needsRead: 'El panel necesita una clave con el permiso «read».',
    useAnotherKey: 'Usar otra clave',
  },
  refusals: {
    'not-invited': 'Esa cuenta no tiene acceso aquí. Abra su invitación o pida una.',
    'link-expired': 'Ese enlace ha caducado o ya se ha usado. Pida uno nuevo.',
    'identity-taken': 'Esa cuenta ya pertenece a otro usuario de aquí.',
    'sign-in-expired':
      'El inicio de sesión tardó demasiado o empezó en otro navegador. Inténtelo de nuevo.',
    'provider-failed':
      'El proveedor no ha iniciado su sesión. Inténtelo de nuevo o avise a su administrador de Tearbar.',
  },
  invitation: {
    title: 'Invitación',
    welcome: 'Le damos la bienvenida a Tearbar',
    reset: 'Elija una contraseña nueva',
    isFor: (email, role) => `Este enlace es para ${email}, con el rol de ${role}.`,
    name: 'Su nombre',
    nameHint: 'Los demás lo ven junto a lo que usted hace.',
    accept: 'Guardar e iniciar sesión',
    expired: 'Este enlace ha caducado o ya se ha usado',
    askAgain: 'Pida uno nuevo a quien le invitó.',
    toSignIn: 'Ir al inicio de sesión',
  },
  roles: {
    admin: 'administrador',
    operator: 'operador',
    manager: 'gerente',
    viewer: 'observador',
  },
  password: {
    title: 'Cambiar su contraseña',
    current: 'Contraseña actual',
    next: 'Contraseña nueva',
    hint: 'Al menos 10 caracteres. Bastan unas pocas palabras.',
    again: 'Escríbala otra vez',
    mismatch: 'Las dos no coinciden.',
    change: 'Cambiarla',
    changed: 'Su contraseña ha cambiado y se ha cerrado la sesión en sus otros navegadores.',
  },
  wall: {
    title: 'Pantalla mural',
    page: (page, pages) => `Página ${page} de ${pages}`,
  },
};
