import { randomUUID } from 'node:crypto';
import type { DemoPrinters, Faults, VirtualPrinterView } from '@tearbar/api';
import { VirtualPrinter } from '@tearbar/emulator';
import type { Profile } from '@tearbar/profiles';
import { sampleOrders } from './chain';

const TICKETS_KEPT = 12;
const FIRST_ORDER_NUMBER = 215;

interface DemoPrinter {
  store: string;
  device: VirtualPrinter;
  /** Newest first. */
  tickets: { id: string; text: string; png: () => Promise<Buffer> }[];
}

/** The demo's virtual printers, and the last tickets of each. */
export class VirtualPrinters implements DemoPrinters {
  private readonly byId = new Map<string, DemoPrinter>();
  private orders = 0;

  add(id: string, store: string, profile: Profile): VirtualPrinter {
    const printer: DemoPrinter = { store, device: new VirtualPrinter(profile), tickets: [] };
    this.byId.set(id, printer);
    return printer.device.on('ticket', ({ text }, png) => {
      printer.tickets = [{ id: randomUUID(), text, png }, ...printer.tickets].slice(
        0,
        TICKETS_KEPT,
      );
    });
  }

  printers(): VirtualPrinterView[] {
    return [...this.byId].map(([id, { store, device, tickets }]) => ({
      id,
      store,
      paperOut: device.sensors.paper === 'out',
      coverOpen: device.sensors.coverOpen,
      unplugged: !device.reachable,
      tickets: tickets.map(({ id, text }) => ({ id, text })),
    }));
  }

  setFaults(printer: string, { paperOut, coverOpen, unplugged }: Partial<Faults>): void {
    const device = this.byId.get(printer)?.device;
    if (paperOut !== undefined) device?.setPaper(paperOut ? 'out' : 'ok');
    if (coverOpen !== undefined) device?.setCover(coverOpen ? 'open' : 'closed');
    if (unplugged !== undefined) device?.setCable(!unplugged);
  }

  picture(printer: string, ticket: string): Promise<Buffer> | undefined {
    return this.byId
      .get(printer)
      ?.tickets.find(({ id }) => id === ticket)
      ?.png();
  }

  sampleOrder(store: string): object {
    const turn = this.orders++;
    return {
      ...sampleOrders[turn % sampleOrders.length],
      store,
      number: String(FIRST_ORDER_NUMBER + turn),
      receipt: this.byId.has(`${store}-receipt`),
    };
  }
}
