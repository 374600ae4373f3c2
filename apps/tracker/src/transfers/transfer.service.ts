import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { Injectable } from '@nestjs/common';
import { BrokerClient } from '@tearbar/broker';
import { type Attempt, packedHeaderOf, type Up } from '@tearbar/protocol';
import { TransferRepository } from './transfer.repository';

/** Jobs above this size are packed one after another, which bounds the memory that they take. */
const PACKED_AT_ONCE_BYTES = 256 * 1024;
/** An agent asks for two pieces at a time. Requests past this are dropped, and it repeats them. */
const MOST_REQUESTS = 8;

/** Answers agents that fetch jobs in pieces. It keeps no state that another replica would need. */
@Injectable()
export class TransferService {
  private readonly requests = new Map<string, number>();
  private readonly packing = new Map<string, Promise<void>>();
  private lastPacking: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly transfers: TransferRepository,
    private readonly mqtt: BrokerClient,
  ) {}

  async answerFetch(agent: string, request: Up<'fetch'>): Promise<void> {
    const open = this.requests.get(agent) ?? 0;
    if (open >= MOST_REQUESTS) return;
    this.requests.set(agent, open + 1);
    try {
      const { job, attempt, offset } = request;
      const piece = await this.pieceFor(agent, request);
      if (piece) this.mqtt.send(agent, { type: 'piece', job, attempt, offset, ...piece });
      else this.mqtt.send(agent, { type: 'unavailable', job, attempt });
    } finally {
      const left = (this.requests.get(agent) ?? 1) - 1;
      if (left > 0) this.requests.set(agent, left);
      else this.requests.delete(agent);
    }
  }

  private async pieceFor(
    agent: string,
    request: Up<'fetch'>,
  ): Promise<{ total: number; bytes: Uint8Array } | undefined> {
    let row = await this.transfers.piece(agent, request);
    if (row && row.data === null) {
      if (row.size > PACKED_AT_ONCE_BYTES) await this.packInTurn(request);
      else {
        const bytes = await this.pack(request);
        if (!bytes) return undefined;
        // Most receipts fit into one piece, and need not be stored a second time.
        if (request.offset === 0 && bytes.length <= request.length) {
          return { total: bytes.length, bytes };
        }
        await this.transfers.save(request, bytes);
      }
      row = await this.transfers.piece(agent, request);
    }
    return row?.data && row.total ? { total: row.total, bytes: row.data } : undefined;
  }

  private packInTurn(attempt: Attempt): Promise<void> {
    const key = `${attempt.job}/${attempt.attempt}`;
    const begun = this.packing.get(key);
    if (begun) return begun;
    const saved = this.lastPacking
      .then(() => this.pack(attempt))
      .then((bytes) => bytes && this.transfers.save(attempt, bytes))
      .finally(() => this.packing.delete(key));
    this.packing.set(key, saved);
    this.lastPacking = saved.catch(() => undefined);
    return saved;
  }

  private async pack(attempt: Attempt): Promise<Buffer | undefined> {
    const { bytes, framing } = (await this.transfers.contents(attempt)) ?? {};
    if (!bytes) return undefined;
    return promisify(gzip)(Buffer.concat([packedHeaderOf(attempt, framing), bytes]));
  }
}
