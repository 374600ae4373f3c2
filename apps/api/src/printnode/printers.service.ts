import { Injectable } from '@nestjs/common';
import { Database } from '@tearbar/database';
import { PrinterRepository, type ResolvedPrinter } from '@tearbar/fleet';
import type { Caller } from '../access/caller';
import { invalid } from '../http/problem';
import {
  computerOfAgent,
  computerOfPrinter,
  type ComputerView,
  type PrinterView,
  printerView,
} from './printer-views';
import { type ListQuery, pagingOf, type Sets } from './printnode.schemas';

const WITH_STORE = { store: { select: { name: true } } } as const;
const POLLS = { agentId: null };

/** Finds the computers and printers that a caller sees, by their ids in PrintNode's API. */
@Injectable()
export class PrintNodePrintersService {
  constructor(
    private readonly database: Database,
    private readonly resolved: PrinterRepository,
  ) {}

  async computers(caller: Caller, sets: Sets, query: ListQuery): Promise<ComputerView[]> {
    const { ids, dir, skip, take } = pagingOf(query, sets.computers);
    const where = { storeId: caller.storeFilter(), printNodeId: ids };
    const page = { orderBy: { printNodeId: dir }, take: skip + take, include: WITH_STORE };
    const [agents, polling] = await Promise.all([
      this.database.prisma.agent.findMany({ where, ...page }),
      this.database.prisma.printer.findMany({ where: { ...where, ...POLLS }, ...page }),
    ]);
    return [
      ...agents.map(computerOfAgent),
      ...polling.map((printer) => computerOfPrinter({ ...printer, agent: null })),
    ]
      .sort((a, b) => (dir === 'asc' ? a.id - b.id : b.id - a.id))
      .slice(skip, skip + take);
  }

  async allComputers(caller: Caller): Promise<ComputerView[]> {
    const all: ComputerView[] = [];
    for (;;) {
      const page = await this.computers(caller, {}, { limit: 500, after: all.at(-1)?.id });
      if (page.length === 0) return all;
      all.push(...page);
    }
  }

  async printers(caller: Caller, sets: Sets, query: ListQuery): Promise<PrinterView[]> {
    const { ids, dir, skip, take } = pagingOf(query, sets.printers);
    const ofComputers = { printNodeId: { in: sets.computers } };
    const printers = await this.database.prisma.printer.findMany({
      where: {
        storeId: caller.storeFilter(),
        printNodeId: ids,
        OR: sets.computers && [{ agent: ofComputers }, { ...POLLS, ...ofComputers }],
      },
      include: { ...WITH_STORE, agent: true },
      orderBy: { printNodeId: dir },
      skip,
      take,
    });
    const resolved = await this.resolved.findMany(printers.map(({ id }) => id));
    return printers.flatMap((printer) => {
      const model = resolved.get(printer.id)?.model;
      return model ? printerView(printer, model) : [];
    });
  }

  /** The printer that a new job names. */
  async target(caller: Caller, printNodeId: number): Promise<ResolvedPrinter> {
    const select = { id: true };
    const found = await this.database.prisma.printer.findUnique({ where: { printNodeId }, select });
    const printer = found && caller.visible(await this.resolved.find(found.id));
    if (printer) return printer;
    const detail = `There is no printer ${printNodeId}. GET /printnode/printers gives the ids.`;
    throw invalid('unknown-printer', '/printerId', detail);
  }
}
