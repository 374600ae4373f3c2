/// <reference types="w3c-web-usb" />
import type { Connection } from '@tearbar/protocol';
import { messageOf, pause } from '@tearbar/runtime';
import type { usb } from 'usb';
import { Lifetime, type Port, type PortListener } from './port';

type Address = Extract<Connection, { kind: 'usb' }>;

/** The `usb` package's device. Its transfers take a timeout, which its own types leave out. */
export type UsbDevice = Awaited<ReturnType<typeof usb.getDevices>>[number] & {
  transferIn(endpoint: number, length: number, timeoutMs: number): Promise<USBInTransferResult>;
  transferOut(endpoint: number, data: Uint8Array, timeoutMs: number): Promise<USBOutTransferResult>;
};

const PRINTER_CLASS = 7;
const READ_MS = 1000;
/** Many printers answer a read at once with an empty packet when they have nothing to say. */
const EMPTY_READ_PAUSE_MS = 15;
/** A write that timed out does not tell how much went out, so it could never be resumed. */
const NO_TIMEOUT = 2 ** 31 - 1;
const WRITE_CHUNK = 4096;

async function systemDevices(): Promise<UsbDevice[]> {
  const { usb } = await import('usb');
  return (await usb.getDevices()) as UsbDevice[];
}

/** A USB printer-class device, through its bulk endpoints. It is looked up anew at each open. */
export async function openUsb(
  address: Address,
  listener: PortListener,
  listDevices: () => Promise<UsbDevice[]> = systemDevices,
): Promise<Port> {
  const device = choose(await listDevices(), address);
  await device.open();
  const { number, output, input } = await claim(device).catch(async (error: unknown) => {
    await device.close();
    throw error;
  });

  const life = new Lifetime(listener);
  const reading = input && read(device, input, life).catch((error: Error) => life.lose(error));
  let writing = false;
  return {
    write: (bytes) =>
      life.write(async () => {
        writing = true;
        await write(device, output, bytes, life);
        writing = false;
      }),
    close: async () => {
      life.close();
      if (!device.opened) return;
      // Each step fails if the device is gone. A reset is the only way to end a stuck transfer.
      if (writing) await device.reset().catch(() => undefined);
      await reading;
      await device.releaseInterface(number).catch(() => undefined);
      await device.close();
    },
  };
}

function choose(devices: UsbDevice[], { vendor, product, serial }: Address): UsbDevice {
  const name = [vendor, product].map((id) => id.toString(16).padStart(4, '0')).join(':');
  const [device, another] = devices
    .filter(({ vendorId, productId }) => vendorId === vendor && productId === product)
    .filter((candidate) => serial === undefined || candidate.serialNumber === serial);
  if (!device) throw new Error(`No USB device ${name}${serial ? ` ${serial}` : ''} is plugged in`);
  if (another) throw new Error(`Several USB devices are ${name}; choose one with ?serial=`);
  return device;
}

interface Claim {
  number: number;
  output: USBEndpoint;
  input: USBEndpoint | undefined;
}

async function claim(device: UsbDevice): Promise<Claim> {
  const [configuration] = device.configurations;
  if (configuration && !isConfigured(device)) {
    await device.selectConfiguration(configuration.configurationValue);
  }
  const choices = (device.configuration?.interfaces ?? []).flatMap((each) =>
    each.alternates.flatMap(({ interfaceClass, alternateSetting, endpoints }) => {
      const bulk = endpoints.filter(({ type }) => type === 'bulk');
      const output = bulk.find(({ direction }) => direction === 'out');
      const input = bulk.find(({ direction }) => direction === 'in');
      if (interfaceClass !== PRINTER_CLASS || !output) return [];
      return { number: each.interfaceNumber, alternateSetting, output, input };
    }),
  );
  const choice = choices.find(({ input }) => input) ?? choices[0];
  if (!choice) throw new Error('The USB device has no printer-class interface');

  // Linux binds usblp to every printer. This fails where no driver is bound, or on other systems.
  await device.detachKernelDriver(choice.number).catch(() => undefined);
  await device.claimInterface(choice.number);
  if (choice.alternateSetting !== 0) {
    await device.selectAlternateInterface(choice.number, choice.alternateSetting);
  }
  return choice;
}

/** Where WebUSB gives null, the `usb` package throws. */
function isConfigured(device: UsbDevice): boolean {
  try {
    return Boolean(device.configuration);
  } catch {
    return false;
  }
}

async function read(device: UsbDevice, from: USBEndpoint, life: Lifetime): Promise<void> {
  while (life.open) {
    try {
      const { data } = await device.transferIn(from.endpointNumber, from.packetSize, READ_MS);
      if (data?.byteLength) {
        life.receive(new Uint8Array(data.buffer, data.byteOffset, data.byteLength));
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
  life: Lifetime,
): Promise<void> {
  for (let at = 0; at < bytes.length && life.open;) {
    const chunk = bytes.subarray(at, at + WRITE_CHUNK);
    at += (await device.transferOut(to.endpointNumber, chunk, NO_TIMEOUT)).bytesWritten;
  }
}
