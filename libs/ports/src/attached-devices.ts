/** Lists what is plugged in from Linux's sysfs. It opens no device, so it disturbs none. */
import { readdir, readFile, realpath } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { type Connection, type Device, labelOf } from '@tearbar/protocol';
import { isWindows } from '@tearbar/runtime';
import { ComPortList } from './com-ports';
import { isPrinterInterface, usbIdOf } from './usb-classes';

export interface Attached extends Device {
  /** Its device file as the kernel named it, which the next plugging-in may change. */
  file?: string;
  /** The links that udev made to that file. */
  links: string[];
  /** A USB printer's socket, such as `1-1.2`. */
  port?: string;
  /** The connection that names it by its socket, whatever is plugged in beside it. */
  bySocket?: string;
  /** What has its USB interface: `usblp`, or `usbfs` for a program. */
  driver?: string;
}

type Identity = Pick<Device, 'usbId' | 'manufacturer' | 'model' | 'serialNumber'>;

// A device may be unplugged between any two reads.
const list = (folder: string): Promise<string[]> => readdir(folder).catch(() => []);
const follow = (link: string): Promise<string | undefined> => realpath(link).catch(() => undefined);
const attribute = (folder: string, name: string): Promise<string | undefined> =>
  readFile(join(folder, name), 'utf8').then(labelOf, () => undefined);

const comPorts = new ComPortList();

/** `root` holds `sys` and `dev`. Each `connection` names its device for as long as it can be told apart. */
export async function listAttached(root = '/'): Promise<Attached[]> {
  if (isWindows) return (await comPorts.list()).map((port) => ({ ...port, links: [] }));
  return [...(await usbPrinters(root)), ...(await serialPorts(root))];
}

export async function driverOf(usbInterface: string, root = '/'): Promise<string | undefined> {
  const driver = await follow(join(root, 'sys/bus/usb/devices', usbInterface, 'driver'));
  return driver && basename(driver);
}

/** The file that `usblp` has made for an interface, such as `/dev/usb/lp0`. */
export async function printerFileOf(usbInterface: string, root = '/'): Promise<string | undefined> {
  const [lp] = await list(join(root, 'sys/bus/usb/devices', usbInterface, 'usbmisc'));
  return lp && join(root, 'dev/usb', lp);
}

async function usbPrinters(root: string): Promise<Attached[]> {
  const bus = join(root, 'sys/bus/usb/devices');
  const printers = new Map<string, Omit<Attached, 'connection'>>();
  for (const name of (await list(bus)).filter((each) => each.includes(':'))) {
    const [folder, port = ''] = [join(bus, name), name.split(':')[0]];
    const kind = parseInt((await attribute(folder, 'bInterfaceClass')) ?? '', 16);
    const identity = await identityOf(join(bus, port));
    if (!identity?.usbId || printers.has(port) || !isPrinterInterface(kind, identity.usbId))
      continue;

    // What the printer told usblp when it was plugged in: "MFG:EPSON;MDL:TM-T20III;".
    const told = (await attribute(folder, 'ieee1284_id')) ?? '';
    const field = (key: string): string | undefined =>
      labelOf(new RegExp(`(?:^|;) *(?:${key}):([^;]*)`).exec(told)?.[1] ?? '');
    printers.set(port, {
      ...identity,
      manufacturer: field('MFG|MANUFACTURER') ?? identity.manufacturer,
      model: field('MDL|MODEL') ?? identity.model,
      file: await printerFileOf(name, root),
      links: [],
      port,
      bySocket: `usb://${identity.usbId}?port=${port}`,
      driver: await driverOf(name, root),
    });
  }
  const all = [...printers.values()];
  return all.map((printer) => {
    const { usbId, serialNumber = '', port } = printer;
    const alone = all.filter((each) => each.usbId === usbId).length === 1;
    const bySerial = `?serial=${encodeURIComponent(serialNumber)}`;
    const which = hasOwnSerial(printer, all) ? bySerial : alone ? '' : `?port=${port}`;
    return { ...printer, connection: `usb://${usbId}${which}` };
  });
}

async function serialPorts(root: string): Promise<Attached[]> {
  const ttys = join(root, 'sys/class/tty');
  const links = await serialLinks(root);
  const ports: (Identity & { file: string; links: string[] })[] = [];
  const consoles = await loginConsoles(root);
  for (const name of await list(ttys)) {
    if (/^tty\d*$/.test(name) || consoles.includes(name)) continue;
    const device = await follow(join(ttys, name, 'device'));
    // Linux makes ttyS0 to ttyS31 whether or not there is a chip behind them.
    if (!device || (await attribute(join(ttys, name), 'type')) === '0') continue;
    const usb = (await identityOf(dirname(device))) ?? (await identityOf(dirname(dirname(device))));
    const file = join(root, 'dev', name);
    const target = await follow(file);
    const own = links.filter((link) => target && link.target === target).map(({ path }) => path);
    ports.push({ ...usb, file, links: own });
  }
  return ports.map((port) => {
    // Adapters with no serial number share one link in by-id, which the last one plugged in takes.
    const [byId, bySocket] = ['by-id', 'by-path']
      .map((folder) => port.links.find((path) => basename(dirname(path)) === folder))
      .map((link) => link && `serial://${link}`);
    const connection = (hasOwnSerial(port, ports) ? byId : bySocket) ?? `serial://${port.file}`;
    return { ...port, connection, bySocket };
  });
}

/** The ports on which the kernel writes its messages, or systemd offers a login. */
async function loginConsoles(root: string): Promise<string[]> {
  const ofKernel = (await attribute(join(root, 'sys/class/tty/console'), 'active')) ?? '';
  const running = await list(join(root, 'run/systemd/units'));
  const logins = running.flatMap((unit) => /getty@(.+)\.service$/.exec(unit)?.[1] ?? []);
  return [...ofKernel.split(' '), ...logins];
}

async function serialLinks(root: string): Promise<{ path: string; target?: string }[]> {
  const links = [];
  for (const folder of ['by-id', 'by-path'].map((name) => join(root, 'dev/serial', name))) {
    for (const path of (await list(folder)).map((name) => join(folder, name))) {
      links.push({ path, target: await follow(path) });
    }
  }
  return links;
}

async function identityOf(usbDevice: string): Promise<Identity | undefined> {
  const [vendor, product, manufacturer, model, serialNumber] = await Promise.all(
    ['idVendor', 'idProduct', 'manufacturer', 'product', 'serial'].map((name) =>
      attribute(usbDevice, name),
    ),
  );
  if (!vendor || !product) return undefined;
  return { usbId: `${vendor}:${product}`, manufacturer, model, serialNumber };
}

/** Cheap printers and adapters have no serial number, or all the same one. */
const hasOwnSerial = ({ usbId, serialNumber }: Identity, all: Identity[]): boolean =>
  serialNumber !== undefined &&
  all.filter((each) => each.usbId === usbId && each.serialNumber === serialNumber).length === 1;

/** Whether a printer's `connection` leads to this device. */
export function leadsTo(connection: Connection, device: Attached): boolean {
  if (connection.kind === 'tcp') return false;
  if (connection.kind !== 'usb') return [device.file, ...device.links].includes(connection.path);
  const { serial = device.serialNumber, port = device.port } = connection;
  return (
    device.port !== undefined &&
    device.usbId === usbIdOf(connection) &&
    device.serialNumber === serial &&
    device.port === port
  );
}
