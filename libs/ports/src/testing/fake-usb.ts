import { createRequire } from 'node:module';
import { Duplex } from 'node:stream';
import { pause } from '@tearbar/runtime';
import type { UsbDevice } from '../usb';

// Loading the package adds its JavaScript layer to the native class, which the fake then borrows.
const require = createRequire(import.meta.url);
const nativeFile = require.resolve('usb').replace(/dist[\\/]index\.js$/, 'index.js');
require('usb');
const real = (require(nativeFile) as { UsbDevice: { prototype: UsbDevice } }).UsbDevice.prototype;

const bulk = (direction: USBDirection, endpointNumber: number): USBEndpoint =>
  ({ type: 'bulk', direction, endpointNumber, packetSize: 64 }) as USBEndpoint;

/** A vendor interface first; then a printer's, which is two-way only in its second setting. */
const configuration = {
  configurationValue: 1,
  interfaces: [
    {
      interfaceNumber: 0,
      alternates: [{ alternateSetting: 0, interfaceClass: 255, endpoints: [bulk('out', 5)] }],
    },
    {
      interfaceNumber: 1,
      alternates: [
        { alternateSetting: 0, interfaceClass: 7, endpoints: [bulk('out', 1)] },
        { alternateSetting: 1, interfaceClass: 7, endpoints: [bulk('out', 1), bulk('in', 2)] },
      ],
    },
  ],
};

/**
 * Stands in for the native half of a `usb` device, with its order of calls, timeouts and error
 * messages. `transferIn` and `transferOut` are the package's own. As there, `close` releases no
 * interface.
 */
export class FakeUsbDevice {
  readonly vendorId = 0x04b8;
  readonly productId = 0x0202;
  readonly configurations = [structuredClone(configuration)] as const;
  readonly transferIn = real.transferIn;
  readonly transferOut = real.transferOut;
  readonly bus = '001';
  ports = [1];
  opened = false;
  stalled = false;
  kernelDriver = true;
  private configured = false;
  private setting: number | undefined;
  private resets = 0;
  private transfers = 0;
  private toHost = Buffer.alloc(0);
  private hungry = false;

  /** The printer's end. Destroying it pulls the plug. */
  readonly printer = new Duplex({
    read: () => void (this.hungry = true),
    write: (chunk: Buffer, _encoding, done) => {
      this.toHost = Buffer.concat([this.toHost, chunk]);
      done();
    },
  });

  constructor(readonly serialNumber = 'A1') {}

  get configuration(): typeof configuration {
    if (!this.configured) throw new Error('configuration error: device is not configured');
    return this.configurations[0];
  }

  async open(): Promise<void> {
    this.opened = true;
  }

  get claimed(): boolean {
    return this.setting !== undefined;
  }

  close(): Promise<void> {
    return this.alone(() => (this.opened = false));
  }

  /** The transfers that it ends fail a moment later, on threads of their own. */
  async reset(): Promise<void> {
    this.resets++;
  }

  async selectConfiguration(value: number): Promise<void> {
    this.configured = this.opened && value === configuration.configurationValue;
  }

  async detachKernelDriver(): Promise<void> {
    if (!this.kernelDriver) throw new Error('detachKernelDriver error: no kernel driver attached');
    this.kernelDriver = false;
  }

  async attachKernelDriver(): Promise<void> {
    if (this.claimed) throw new Error('attachKernelDriver error: kernel driver already attached');
    this.kernelDriver = true;
  }

  async claimInterface(number: number): Promise<void> {
    if (!this.opened || number !== 1) throw new Error('claimInterface error: invalid state');
    if (this.kernelDriver || this.claimed) {
      throw new Error('claimInterface error: interface is busy');
    }
    this.setting = 0;
  }

  async selectAlternateInterface(_number: number, setting: number): Promise<void> {
    this.setting = setting;
  }

  releaseInterface(): Promise<void> {
    return this.alone(() => (this.setting = undefined));
  }

  async clearHalt(): Promise<void> {
    this.stalled = false;
  }

  async nativeTransferIn(endpoint: number, timeout: number, length: number): Promise<Uint8Array> {
    if (endpoint !== 2 || this.setting !== 1)
      throw new Error('transferIn error: endpoint not found');
    if (this.stalled) throw new Error('transferIn error: Stall');
    await this.until('transferIn', timeout, () => this.toHost.length > 0);
    const data = Uint8Array.from(this.toHost.subarray(0, length));
    this.toHost = this.toHost.subarray(length);
    return data;
  }

  async nativeTransferOut(endpoint: number, timeout: number, data: Uint8Array): Promise<number> {
    if (endpoint !== 1 || !this.claimed) {
      throw new Error('transferOut error: endpoint not found');
    }
    await this.until('transferOut', timeout, () => this.hungry);
    this.hungry = false;
    this.printer.push(Buffer.from(data));
    return data.length;
  }

  /** A call that changes the device throws, and does not reject, while a transfer is pending. */
  private alone(change: () => unknown): Promise<void> {
    if (this.transfers > 0) throw new Error('The same native value cannot be borrowed mutably');
    change();
    return Promise.resolve();
  }

  private async until(transfer: string, timeout: number, ready: () => boolean): Promise<void> {
    const [deadline, resets] = [Date.now() + timeout, this.resets];
    this.transfers++;
    try {
      for (;;) {
        if (this.printer.destroyed) throw new Error(`${transfer} error: Disconnected`);
        if (ready()) return;
        if (Date.now() > deadline || this.resets > resets) {
          throw new Error(`${transfer} error: Cancelled`);
        }
        await pause(1);
      }
    } finally {
      this.transfers--;
    }
  }
}
