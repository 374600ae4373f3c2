import { listen, VirtualPrinter } from '@tearbar/emulator';
import { findProfile } from '@tearbar/profiles';
import { Wire } from '@tearbar/testing';
import { expect, onTestFailed, onTestFinished } from 'vitest';
import {
  type Deployment,
  finishedTickets,
  type Json,
  type TestPrinter,
  unique,
  until,
} from '../harness';
import { optionsOf, whenReady } from '../harness/store';
import { Guest, HOST, PATIENCE_MS } from './guest/guest';
import type { UsbIdentity } from './usb/descriptors';
import { UsbPrinter } from './usb/usb-printer';
import { UsbSocket } from './usb/usb-socket';

const PROFILE = 'epson-tm-t20iii';
const USB_SOCKETS = 6;
const UNFINISHED = ['queued', 'rendered', 'delivered', 'printing'];

/** A virtual printer, and the connection by which the guest reaches it. */
export interface Cabled {
  device: VirtualPrinter;
  connection: string;
}

export interface UsbCabled extends Cabled {
  usb: UsbPrinter;
  socket: UsbSocket;
}

export function virtualPrinter(): VirtualPrinter {
  const profile = findProfile(PROFILE);
  if (!profile) throw new Error(`There is no profile ${PROFILE}.`);
  return new VirtualPrinter(profile, optionsOf({}));
}

/** A store whose box is the guest. Its printers and their cables are on the host. */
export class GuestStore {
  private constructor(
    private readonly deployment: Deployment,
    readonly agent: { id: string; token: string },
    readonly guest: Guest,
    /** The printers that are always there. */
    readonly wired: Record<'tcp' | 'uart' | 'adapter', Cabled>,
    /** Cutting it unplugs the serial adapter from the box. */
    readonly adapterPlug: Wire,
    private readonly sockets: UsbSocket[],
  ) {}

  /** Adds the store and its agent, and boots a box that has no agent yet. */
  static async open(deployment: Deployment, image: string): Promise<GuestStore> {
    const { api, cleanup, folder } = deployment;
    const store = await api.post('/v1/stores', { id: unique('store'), name: 'Lab' });
    const agent = await api.post('/v1/agents', { id: unique('agent'), store: store.id });

    const onPort = async (): Promise<{ device: VirtualPrinter; port: number }> => {
      const device = virtualPrinter();
      const listener = await listen(device, 'tcp://127.0.0.1:0');
      cleanup.add(() => listener.close());
      return { device, port: Number(new URL(listener.address).port) };
    };
    const [tcp, uart, adapter] = [await onPort(), await onPort(), await onPort()];
    const adapterPlug = await Wire.to(adapter.port);
    const sockets = await Promise.all(
      Array.from({ length: USB_SOCKETS }, (_, i) => UsbSocket.open(`1-${i + 1}`)),
    );
    for (const each of [adapterPlug, ...sockets]) cleanup.add(() => each.close());

    const guest = await Guest.create(image, folder, {
      forwarded: [deployment.port, deployment.internet.port, tcp.port],
      serial: uart.port,
      adapter: adapterPlug.port,
      usb: sockets.map(({ port }) => port),
    });
    cleanup.add(() => guest.cutPower());
    await guest.boot();
    const byId = '/dev/serial/by-id/usb-QEMU_QEMU_USB_SERIAL_FT1-if00-port0';
    const wired = {
      tcp: { ...tcp, connection: `tcp://${HOST}:${tcp.port}` },
      uart: { ...uart, connection: 'serial:///dev/ttyS1?baud=115200' },
      adapter: { ...adapter, connection: `serial://${byId}?baud=115200` },
    };
    return new GuestStore(deployment, agent, guest, wired, adapterPlug, sockets);
  }

  /** What the dashboard shows for a new agent. */
  get pastedCommand(): string {
    const { url } = this.deployment.api;
    return `curl -fsSL ${url}/agent/install.sh | sudo sh -s -- --server ${url} --token ${this.agent.token}`;
  }

  /** Plugs a new printer into the first free USB socket, until the test ends. */
  plugIn(identity: UsbIdentity): UsbCabled {
    const socket = this.sockets.find(({ printer }) => !printer);
    if (!socket) throw new Error(`All ${USB_SOCKETS} USB sockets are taken.`);
    const usb = new UsbPrinter(identity, virtualPrinter());
    socket.plug(usb);
    onTestFinished(async () => {
      socket.unplug();
      await this.guest.waitFor(`[ ! -e /sys/bus/usb/devices/${socket.name} ]`);
    });
    return { device: usb.device, usb, socket, connection: `usb://${identity.id}` };
  }

  /** Waits until the kernel and udev have made a plugged-in printer's file, and gives its path. */
  async fileOf({ socket }: UsbCabled): Promise<string> {
    const files = `/sys/bus/usb/devices/${socket.name}:1.0/*/[lt][pt]*/uevent`;
    await this.guest.waitFor(`[ -e ${files} ]`);
    return this.guest.sh(`udevadm settle; sed -n 's|^DEVNAME=|/dev/|p' ${files}`);
  }

  /** What the agent has last said is plugged in. */
  async devices(): Promise<Json[]> {
    return (await this.deployment.api.get(`/v1/agents/${this.agent.id}/devices`)).data;
  }

  /** Adds a printer until the test ends, and gives its id. */
  async register(connection: string): Promise<string> {
    const { api } = this.deployment;
    const id = unique('printer');
    await api.post('/v1/printers', { id, agent: this.agent.id, profile: PROFILE, connection });
    onTestFinished(() => this.remove(id));
    return id;
  }

  /** The same, and waits until it is ready. */
  async addPrinter({ connection, device }: Cabled): Promise<TestPrinter> {
    onTestFinished(() => device.setPaper('ok'));
    return this.whenIdle(await this.register(connection), { connection, device });
  }

  async whenIdle(id: string, { connection, device }: Cabled): Promise<TestPrinter> {
    const { api } = this.deployment;
    await until(`${id} is idle`, async () => (await api.status(id)).state === 'idle', PATIENCE_MS);
    return whenReady(api, id, connection, device);
  }

  /** The job ends by the printer's own word, and its text is on that printer's paper once. */
  async expectPrinted(printer: TestPrinter, { id }: { id: string }, text: string): Promise<void> {
    const { api } = this.deployment;
    const isFinal = async (): Promise<boolean> =>
      !UNFINISHED.includes((await api.job(id, 5)).state);
    await until(`job ${id} is final`, isFinal, PATIENCE_MS);
    expect(await api.job(id)).toMatchObject({ state: 'printed', confirmation: 'process-id' });
    expect(finishedTickets(printer).filter((ticket) => ticket.endsWith(text))).toEqual([text]);
  }

  async expectToPrint(printer: TestPrinter): Promise<void> {
    const text = unique('Order ');
    await this.expectPrinted(printer, await printer.post(text), text);
  }

  /** The present end of the box's log, for `logs`. */
  logPosition(): Promise<string> {
    return this.guest.sh("journalctl -n 0 -q --show-cursor | sed 's/.*cursor: //'");
  }

  /** Waits until the service logs a line that matches, after that position or else since this boot. */
  async logs(pattern: string, position?: string): Promise<void> {
    const since = position ? `--after-cursor '${position}'` : '--boot';
    const follow = `timeout ${PATIENCE_MS / 1000} journalctl -t tearbar-agent -f -n all ${since}`;
    await this.guest.sh(`(${follow} 2>&- &) | grep -qE '${pattern}'`);
  }

  /** Has the box's log of this test shown if it fails. */
  showLogOnFailure(): void {
    const start = performance.now();
    onTestFailed(async () => {
      const seconds = Math.ceil((performance.now() - start) / 1000);
      const log = `journalctl --no-hostname --since -${seconds}s | tail -n 60`;
      process.stderr.write(`${await this.guest.sh(log).catch(String)}\n`);
    });
  }

  /** Until the agent has let go, the printer would take the next test's device for a replacement. */
  private async remove(id: string): Promise<void> {
    const { api } = this.deployment;
    const path = `/v1/printers/${id}`;
    // After a failure it may have unfinished jobs, and then cannot be deleted.
    await api.delete(path).catch(() => api.patch(path, { connection: 'serial:///dev/removed' }));
    const isFree = async (): Promise<boolean> =>
      (await this.devices()).every(({ printer }) => printer !== id);
    await until(`${id} is let go`, isFree, PATIENCE_MS);
  }
}
