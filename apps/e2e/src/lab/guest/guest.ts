import { connect } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { Program, sparePort } from '@tearbar/testing';
import { until } from '../../harness';
import { run } from '../host/run';

/** The host's loopback, as the guest sees it. */
export const HOST = '10.0.2.100';
/** Emulation on a busy machine is slow. This only ends a hang. */
export const PATIENCE_MS = 6 * 60_000;

const KERNEL_OPTIONS = [
  ...['console=ttyS0', 'quiet', 'net.ifnames=0', 'systemd.default_timeout_start_sec=600'],
  // QEMU keeps the code that it has translated by address, so programs should not move.
  ...['norandmaps', 'nokaslr'],
  ...['mitigations=off', 'apparmor=0', 'audit=0', 'init_on_alloc=0', 'cryptomgr.notests'],
  ...['no_timer_check', 'tsc=reliable'],
];

/** The loopback ports of the host that stand behind the guest's network and sockets. */
export interface Wiring {
  /** The guest reaches these and nothing else, at `HOST` and on its own loopback. */
  forwarded: number[];
  /** The 16550 that is `/dev/ttyS1`. */
  serial?: number;
  /** An FTDI adapter, which is plugged in while this port takes its connection. */
  adapter?: number;
  /** A `UsbSocket` for each of `1-1`, `1-2` and so on. */
  usb: number[];
}

/** A Debian box under QEMU, on a disk of its own that starts as the cached image. */
export class Guest {
  private qemu: Program | undefined;
  private commandPort = 0;

  private constructor(
    private readonly image: string,
    private readonly disk: string,
    private readonly wiring: Wiring,
  ) {}

  static async create(image: string, folder: string, wiring: Wiring): Promise<Guest> {
    const disk = join(folder, 'guest.qcow2');
    await run('qemu-img', [
      'create',
      '-f',
      'qcow2',
      '-F',
      'raw',
      '-b',
      join(image, 'disk.img'),
      disk,
    ]);
    return new Guest(image, disk, wiring);
  }

  async boot(): Promise<void> {
    this.commandPort = await sparePort();
    // It must not outlive a lab that is killed.
    const args = ['--pdeathsig', 'KILL', 'qemu-system-x86_64', ...this.options()];
    const qemu = (this.qemu = new Program('setpriv', args));
    const isUp = async (): Promise<boolean> => {
      if (!qemu.running) throw new Error('QEMU has ended.');
      return qemu.output.includes('The guest is up.') && this.succeeds('true').catch(() => false);
    };
    await until('the guest is up', isUp, PATIENCE_MS).catch((cause: unknown) => {
      throw new Error(`The guest did not boot:\n${qemu.output}`, { cause });
    });
  }

  /** Loses all that the guest has not written to its disk. */
  async cutPower(): Promise<void> {
    await this.qemu?.stop('SIGKILL');
  }

  /** At the worst moment for files that were not synced: their names are on the disk, and their contents are not. */
  async cutPowerAndBoot(): Promise<void> {
    await this.sh('touch /var/tmp/commit; sync /var/tmp/commit');
    await this.cutPower();
    await this.boot();
  }

  /** Runs shell commands as root, up to the first that fails. */
  async attempt(script: string): Promise<{ status: number; output: string }> {
    const socket = connect(this.commandPort, '127.0.0.1');
    socket.write(`${Buffer.from(script).toString('base64')}\n`);
    const answer = await text(socket);
    const [, output = '', status] = /^(.*)\nexit (\d+)$/s.exec(answer) ?? [];
    if (!status) throw new Error(`The guest broke off "${script}":\n${answer}`);
    return { status: Number(status), output: output.trim() };
  }

  /** The same, for commands that have to succeed. Gives their output. */
  async sh(script: string): Promise<string> {
    const { status, output } = await this.attempt(script);
    if (status !== 0) throw new Error(`"${script}" ended with ${status}:\n${output}`);
    return output;
  }

  async succeeds(script: string): Promise<boolean> {
    return (await this.attempt(script)).status === 0;
  }

  /** Waits until a shell condition holds. */
  async waitFor(condition: string): Promise<void> {
    const tries = PATIENCE_MS / 250;
    await this.sh(`i=0; until ${condition}; do [ $((i += 1)) -lt ${tries} ]; sleep 0.25; done`);
  }

  private options(): string[] {
    const { forwarded, serial, adapter, usb } = this.wiring;
    const network = [
      'user,id=net,restrict=on',
      `hostfwd=tcp:127.0.0.1:${this.commandPort}-10.0.2.15:7000`,
      // Only the form with a command takes more than one connection. Its commas are doubled.
      ...forwarded.map(
        (port) => `guestfwd=tcp:${HOST}:${port}-cmd:socat - TCP:127.0.0.1:${port},,nodelay`,
      ),
    ];
    const device = (kind: string, port?: number): string[] =>
      port === undefined
        ? []
        : [
            ...[
              '-chardev',
              `socket,id=to${port},host=127.0.0.1,port=${port},nodelay=on,reconnect=1`,
            ],
            ...['-device', `${kind},chardev=to${port}`],
          ];
    return [
      ...['-accel', 'tcg', '-smp', '1', '-m', '1024', '-nodefaults', '-display', 'none'],
      ...['-kernel', join(this.image, 'vmlinuz'), '-initrd', join(this.image, 'initrd')],
      ...['-append', [...KERNEL_OPTIONS, `lab_ports=${forwarded.join()}`].join(' ')],
      ...['-drive', `file=${this.disk},format=qcow2,if=virtio`],
      ...['-netdev', network.join(), '-device', 'virtio-net-pci,netdev=net,romfile='],
      ...['-device', 'virtio-rng-pci', '-device', 'qemu-xhci,p2=15,p3=0', '-serial', 'stdio'],
      ...device('isa-serial,index=1', serial),
      ...usb.flatMap((port, i) => device(`usb-redir,port=${i + 1}`, port)),
      ...device('usb-serial,port=15,serial=FT1', adapter),
    ];
  }
}
