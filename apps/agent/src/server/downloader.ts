import { type Attempt, type Down, LARGEST_PIECE } from '@tearbar/protocol';
import { type Log, Outage } from '@tearbar/runtime';
import type { Journal } from '../journal/journal';
import { isSameAttempt } from '../journal/print-queue';
import type { Sender } from './broker-connection';

/** One piece travels while the next is asked for, so the line is never idle. */
const MOST_REQUESTS = 2;
/** Smaller pieces would spend more than a twentieth of the line on their headers. */
const SMALLEST_PIECE = 8 * 1024;
/** Pieces are sized to be answered in this time, which is also how long a ticket waits behind them. */
const ANSWER_MS = 900;
const REPEAT_MS = { least: 4000, most: 60_000 };

interface Download {
  offer: Down<'offer-in-pieces'>;
  /** Of the packed job. The first piece tells it. */
  total?: number;
  /** How much is on the disk, and how much has been asked for. */
  stored: number;
  requested: number;
  /** Pieces that overtook the one before them, by offset. */
  early: Map<number, Uint8Array>;
}

interface Request {
  download: Download;
  offset: number;
  length: number;
  askedAt: number;
  repeatAt: number;
}

/**
 * Fetches the jobs that come in pieces. The agent asks for each piece, so no more is on its way
 * than the line carries in about a second, whatever is waiting and however many servers answer.
 */
export class Downloader {
  private downloads: Download[] = [];
  private requests: Request[] = [];
  private unpacking: Promise<void> | undefined;
  private pieceSize = SMALLEST_PIECE;
  private lastAnswerMs = 0;
  private restUntil = 0;
  private stopped = false;
  private readonly outage: Outage;

  constructor(
    private readonly journal: Journal,
    private readonly sender: Sender,
    private readonly onTicket: (printer: string) => void,
    log: Log,
  ) {
    this.outage = new Outage(log, 'Downloading a job');
  }

  /** Asks for whatever is wanted or overdue. Called after each offer, and about once a second. */
  update(): void {
    if (this.stopped || !this.sender.connected || performance.now() < this.restUntil) return;
    this.downloads = this.journal.toFetch().map((offer) => this.downloadOf(offer));
    this.requests = this.requests.filter(({ download }) => this.downloads.includes(download));
    if (this.downloads.length === 0) return void (this.pieceSize = SMALLEST_PIECE);

    const whole = this.downloads.find(({ stored, total = Infinity }) => stored >= total);
    if (whole) this.unpacking ??= this.unpack(whole);
    if (!this.sender.isSending('fetch')) {
      for (const request of this.requests) {
        if (request.repeatAt <= performance.now()) this.send(request);
      }
    }
    for (let next; this.requests.length < MOST_REQUESTS && (next = this.next());) this.ask(next);
  }

  /** For a new connection: what was asked on the last is lost, and what has arrived is kept. */
  restart(): void {
    [this.downloads, this.requests, this.pieceSize] = [[], [], SMALLEST_PIECE];
    this.update();
  }

  receive(piece: Down<'piece'>): void {
    const request = this.requests.find(
      ({ download, offset }) => offset === piece.offset && isSameAttempt(piece, download.offer),
    );
    // An answer to an earlier request for the same offset may be of another length.
    const expected = Math.min(request?.length ?? 0, Math.max(0, piece.total - piece.offset));
    if (!request || piece.bytes.length < expected) return;
    this.requests = this.requests.filter((each) => each !== request);
    this.adapt(request, expected);

    const { download } = request;
    download.total = piece.total;
    download.early.set(piece.offset, piece.bytes.subarray(0, expected));
    try {
      for (let bytes; (bytes = download.early.get(download.stored));) {
        download.early.delete(download.stored);
        this.journal.spool.append(download.offer, bytes);
        download.stored += bytes.length;
      }
    } catch (error) {
      this.rest(error);
    }
    this.update();
  }

  /** The server has withdrawn the job, or let it expire. */
  giveUp(attempt: Attempt): void {
    const { offer } = this.downloads.find(({ offer }) => isSameAttempt(attempt, offer)) ?? {};
    if (offer) this.journal.endDownload(offer);
    this.update();
  }

  async stop(): Promise<void> {
    this.stopped = true;
    await this.unpacking;
  }

  private downloadOf(offer: Down<'offer-in-pieces'>): Download {
    const known = this.downloads.find((download) => isSameAttempt(offer, download.offer));
    if (known) return known;
    const stored = this.journal.spool.downloaded(offer);
    return { offer, stored, requested: stored, early: new Map() };
  }

  /** The download with the least left to do goes first, so that a receipt passes a poster. */
  private next(): Download | undefined {
    const left = ({ offer, total = offer.size, stored }: Download): number => total - stored;
    const needsMore = ({ total, stored, requested, early }: Download): boolean =>
      early.size === 0 && (total === undefined ? requested === stored : requested < total);
    return this.downloads.filter(needsMore).sort((a, b) => left(a) - left(b))[0];
  }

  private ask(download: Download): void {
    const [offset, length] = [download.requested, this.pieceSize];
    const request = { download, offset, length, askedAt: performance.now(), repeatAt: 0 };
    download.requested += length;
    this.requests.push(request);
    this.send(request);
  }

  private send(request: Request): void {
    const { download, offset, length, askedAt } = request;
    const now = performance.now();
    const patience = Math.max(REPEAT_MS.least, 3 * this.lastAnswerMs, now - askedAt);
    request.repeatAt = now + Math.min(REPEAT_MS.most, patience);
    const { job, attempt } = download.offer;
    this.sender.send({ type: 'fetch', job, attempt, offset, length });
  }

  private adapt({ askedAt, length }: Request, received: number): void {
    this.lastAnswerMs = performance.now() - askedAt;
    if (received < length) return;
    const fitting = Math.round(length * Math.min(2, ANSWER_MS / this.lastAnswerMs));
    this.pieceSize = Math.max(SMALLEST_PIECE, Math.min(LARGEST_PIECE, fitting));
  }

  private async unpack({ offer }: Download): Promise<void> {
    try {
      this.journal.acceptFetched(offer, await this.journal.spool.unpack(offer, offer.size));
      this.outage.over();
      this.onTicket(offer.printer);
    } catch (error) {
      // A full disk is no reason to fetch it all again.
      if ((error as NodeJS.ErrnoException).syscall !== 'write') {
        this.journal.spool.removeDownload(offer);
      }
      this.rest(error);
    }
    this.unpacking = undefined;
    this.update();
  }

  /** After the rest, every download goes on from what its file holds. */
  private rest(error: unknown): void {
    this.outage.failed(error);
    this.restUntil = performance.now() + REPEAT_MS.least;
    this.restart();
  }
}
