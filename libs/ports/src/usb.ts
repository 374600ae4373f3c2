/// <reference types="w3c-web-usb" />
import { constants, open } from 'node:fs/promises';
import { type Connection, labelOf } from '@tearbar/protocol';
import { messageOf, pause, within } from '@tearbar/runtime';
import type { usb } from 'usb';
import { driverOf, printerFileOf } from './attached-devices';
import { PortState, type Port, type PortListener } from './port';
import { isPrinterInterface, PRINTER_CLASS, usbIdOf } from './usb-classes';

type Address = Extract<Connection, { kind: 'usb' }>;

/** The `usb` package's device. Its transfers take a timeout, which its own types leave out. */
export type UsbDevice = Awaited<ReturnType<typeof usb.getDevices>>[number] & {
  transferIn(endpoint: number, length: number, timeoutMs: number): Promise<USBInTransferResult>;
  transferOut(endpoint: number, data: Uint8Array, timeoutMs: number): Promise<USBOutTransferResult>;
};

const READ_MS = 1000;
const CLOSE_MS = 2 * READ_MS;
/** Many printers answer a read at once with an empty packet when they have nothing to say. */
const EMPTY_READ_PAUSE_MS = 15;
/** A write that timed out does not tell how much went out, so it could never be resumed. */
const NO_TIMEOUT = 2 ** 31 - 1;
const WRITE_CHUNK = 4096;

interface UsbSystem {
  devices(): Promise<UsbDevice[]>;
  /** The kernel's driver for an interface such as `1-1.2:1.0`. */
  driverOf(usbInterface: string): Promise<string | undefined>;
  /** Opens the file that `usblp` has made for that interface, if there is one. */
  openPrinterFile(usbInterface: string): Promise<{ close(): Promise<void> } | undefined>;
}

const thisSystem: UsbSystem = {
  devices: async () => (await (await import('usb')).usb.getDevices()) as UsbDevice[],
  driverOf,
  async openPrinterFile(usbInterface) {
    const path = await printerFileOf(usbInterface);
    return path ? open(path, constants.O_RDONLY | constants.O_NONBLOCK) : undefined;
  },
};

/** A USB printer, through its bulk endpoints. It is looked up anew at each open. */
export async function openUsb(
  address: Address,
  listener: PortListener,
  system = thisSystem,
): Promise<Port> {
  const device = choose(await system.devices(), address);
  await device.open();
  const undo: Undo = [() => device.close()];
  const { output, input } = await claim(device, usbIdOf(address), system, undo).catch(
    async (error: unknown) => {
      await giveBack(undo);
      throw error;
    },
  );

  const state = new PortState(listener);
  const reading = input && read(device, input, state).catch((error: Error) => state.lose(error));
  let unfinished: Promise<void> | undefined;
  return {
    write: (bytes) =>
      state.write(async () => {
        await (unfinished = write(device, output, bytes, state));
        unfinished = undefined;
      }),
    close: () =>
      state.close(async () => {
        // The package throws if an interface is released, or a device closed, during a transfer.
        const idle = Promise.allSettled([reading, unfinished]);
        // A reset is the only way to end a stuck transfer. Where it fails, only the printer can.
        if (unfinished) await device.reset().catch(() => undefined);
        await within(
          CLOSE_MS,
          idle.then(() => giveBack(undo)),
        );
      }),
  };
}

/** What leaves a device as it was found, the last step first. Closing it does none of the others. */
type Undo = (() => Promise<void>)[];

async function giveBack(undo: Undo): Promise<void> {
  // Each step fails if the device is gone.
  for (const step of undo) await step().catch(() => undefined);
}

function choose(devices: UsbDevice[], address: Address): UsbDevice {
  const { vendor, product, serial, port } = address;
  const name = [usbIdOf(address), serial].filter(Boolean).join(' ');
  const [device, another] = devices
    .filter(({ vendorId, productId }) => vendorId === vendor && productId === product)
    .filter((candidate) => port === undefined || portOf(candidate) === port)
    .filter((candidate) => serial === undefined || serialOf(candidate) === serial);
  if (!device)
    throw new Error(`No USB device ${name} is plugged in${port ? ` at port ${port}` : ''}`);
  if (another)
    throw new Error(`Several USB devices are ${name}; choose one with ?serial= or ?port=`);
  return device;
}

const portOf = ({ bus, ports }: UsbDevice): string => `${Number(bus)}-${ports.join('.')}`;

/** Where the system knows no serial number, the getter opens the device to ask, and may throw. */
function serialOf(device: UsbDevice): string | undefined {
  try {
    return labelOf(device.serialNumber ?? '');
  } catch {
    return undefined;
  }
}

interface Endpoints {
  output: USBEndpoint;
  input: USBEndpoint | undefined;
}

async function claim(
  device: UsbDevice,
  usbId: string,
  system: UsbSystem,
  undo: Undo,
): Promise<Endpoints> {
  const { configurationValue, interfaces } = await configure(device);
  const choices = interfaces.flatMap((each) =>
    each.alternates.flatMap(({ interfaceClass, alternateSetting, endpoints }) => {
      const bulk = endpoints.filter(({ type }) => type === 'bulk');
      const output = bulk.find(({ direction }) => direction === 'out');
      const input = bulk.find(({ direction }) => direction === 'in');
      if (!isPrinterInterface(interfaceClass, usbId) || !output) return [];
      const rank = (interfaceClass === PRINTER_CLASS ? 2 : 0) + (input ? 1 : 0);
      return { number: each.interfaceNumber, alternateSetting, output, input, rank };
    }),
  );
  const [choice] = choices.sort((a, b) => b.rank - a.rank);
  if (!choice) throw new Error('The USB device has no printer-class interface');

  const usbInterface = `${portOf(device)}:${configurationValue}.${choice.number}`;
  const printerFile = await reserve(usbInterface, system);
  // Linux binds usblp to every printer. This fails where no driver is bound, or on other systems.
  await device.detachKernelDriver(choice.number).catch(() => undefined);
  // Also where none was bound, since an agent that was killed has not given it back.
  undo.unshift(() => device.attachKernelDriver(choice.number));
  await printerFile?.close();
  await device.claimInterface(choice.number);
  undo.unshift(() => device.releaseInterface(choice.number));
  if (choice.alternateSetting !== 0) {
    await device.selectAlternateInterface(choice.number, choice.alternateSetting);
  }
  return choice;
}

/**
 * Detaching would take the printer from a till in the middle of a receipt. `usblp` lets one program
 * at a time open its file, so holding that shows that no till is writing, and keeps any from starting.
 */
async function reserve(
  usbInterface: string,
  system: UsbSystem,
): ReturnType<UsbSystem['openPrinterFile']> {
  const inUse = new Error('The USB device is in use by another program');
  if ((await system.driverOf(usbInterface)) === 'usbfs') throw inUse;
  return system.openPrinterFile(usbInterface).catch((error: NodeJS.ErrnoException) => {
    if (error.code === 'EBUSY') throw inUse;
    return undefined;
  });
}

/** Each read of `configuration` asks the device for its strings, and blocks while it does. */
async function configure(device: UsbDevice): Promise<USBConfiguration> {
  try {
    return device.configuration;
  } catch (error) {
    // Where WebUSB gives null, the package throws. It also throws for a string that is not answered.
    const [first] = /^configuration error/.test(messageOf(error)) ? device.configurations : [];
    if (!first) throw error;
    await device.selectConfiguration(first.configurationValue);
    return first;
  }
}

async function read(device: UsbDevice, from: USBEndpoint, state: PortState): Promise<void> {
  while (state.open) {
    try {
      const { data } = await device.transferIn(from.endpointNumber, from.packetSize, READ_MS);
      if (data?.byteLength) {
        state.receive(new Uint8Array(data.buffer, data.byteOffset, data.byteLength));
        continue;
      }
    } catch (error) {
      // The package reports a timeout as "Cancelled", and tells errors apart by message only.
      if (/Stall/.test(messageOf(error))) await device.clearHalt('in', from.endpointNumber);
      else if (!/Cancelled/.test(messageOf(error))) throw error;
    }
    await pause(EMPTY_READ_PAUSE_MS);
  }
}

async function write(
  device: UsbDevice,
  to: USBEndpoint,
  bytes: Uint8Array,
  state: PortState,
): Promise<void> {
  for (let at = 0; at < bytes.length && state.open;) {
    const chunk = bytes.subarray(at, at + WRITE_CHUNK);
    at += (await device.transferOut(to.endpointNumber, chunk, NO_TIMEOUT)).bytesWritten;
  }
}
