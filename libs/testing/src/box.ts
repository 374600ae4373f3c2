import { mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

export interface UsbPlug {
  /** The socket, such as `1-1.2`. */
  port: string;
  id: string;
  serial?: string;
  product?: string;
  interfaceClass?: string;
  driver?: string;
  /** The kernel's name for a serial adapter, or for a printer. */
  tty?: string;
  lp?: string;
  ieee1284?: string;
}

/** A folder with `sys` and `dev` in it, laid out as Linux and udev do. Device files are the test's to make. */
export class Box {
  private readonly made = new Map<string, string[]>();

  constructor(readonly root: string) {
    mkdirSync(join(root, 'dev/usb'), { recursive: true });
  }

  plug({ port, id, serial, product, interfaceClass, driver, tty, lp, ieee1284 }: UsbPlug): void {
    const [idVendor, idProduct] = id.split(':');
    const device = `sys/devices/usb/${port}`;
    const face = `${device}/${port}:1.0`;
    this.write(device, { idVendor, idProduct, serial, product });
    this.write(face, {
      bInterfaceClass: interfaceClass ?? (tty ? 'ff' : '07'),
      ieee1284_id: ieee1284,
    });
    const links = {
      [`sys/bus/usb/devices/${port}`]: device,
      [`sys/bus/usb/devices/${port}:1.0`]: face,
    };
    if (lp) this.write(`${face}/usbmisc/${lp}`, {});
    if (driver) {
      this.write(`sys/bus/usb/drivers/${driver}`, {});
      links[`${face}/driver`] = `sys/bus/usb/drivers/${driver}`;
    }
    if (tty) {
      this.write(`${face}/${tty}`, {});
      links[`sys/class/tty/${tty}/device`] = `${face}/${tty}`;
      links[`dev/serial/by-id/usb-${idVendor}_${serial ?? idProduct}-if00-port0`] = `dev/${tty}`;
      links[`dev/serial/by-path/usb-${port}-port0`] = `dev/${tty}`;
    }
    for (const [link, target] of Object.entries(links)) this.link(link, target);
    this.made.set(port, [...Object.keys(links), device]);
  }

  unplug(port: string): void {
    for (const path of this.made.get(port) ?? []) {
      rmSync(join(this.root, path), { recursive: true, force: true });
    }
  }

  /** A port of the board itself. Type 0 has no chip behind it. */
  builtIn(tty: string, type: number): void {
    this.write('sys/devices/platform/serial8250', {});
    this.write(`sys/class/tty/${tty}`, { type: String(type) });
    this.link(`sys/class/tty/${tty}/device`, 'sys/devices/platform/serial8250');
  }

  private write(folder: string, attributes: Record<string, string | undefined>): void {
    mkdirSync(join(this.root, folder), { recursive: true });
    for (const [name, value] of Object.entries(attributes)) {
      if (value !== undefined) writeFileSync(join(this.root, folder, name), `${value}\n`);
    }
  }

  private link(link: string, target: string): void {
    const path = join(this.root, link);
    mkdirSync(dirname(path), { recursive: true });
    rmSync(path, { force: true });
    symlinkSync(join(this.root, target), path);
  }
}
