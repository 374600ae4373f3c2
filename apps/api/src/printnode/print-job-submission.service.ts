import { Injectable } from '@nestjs/common';
import { Database, type PrintNodeJob } from '@tearbar/database';
import { documentLimits } from '@tearbar/document';
import { AcceptanceService, type IdempotencyRecord, type NewJob } from '@tearbar/jobs';
import type { Caller } from '../access/caller';
import { invalid, Problem, unknownReference } from '../http/problem';
import { idempotencyRecordOf, IdempotencyService } from '../jobs/idempotency';
import { JobContentService } from '../jobs/job-content.service';
import type { JobContent } from '../jobs/job.schemas';
import { checkRawPermissions } from '../jobs/permissions';
import { SubmissionService } from '../jobs/submission.service';
import { FilesService } from './files.service';
import { PrintNodePrintersService } from './printers.service';
import { PrintNodeIdRepository } from './printnode-id.repository';
import type { NewPrintJob } from './printnode.schemas';

/** PrintNode's own default, of 14 days. */
const DEFAULT_EXPIRE_AFTER = 1_209_600;

const isPdf = ({ contentType }: NewPrintJob): boolean =>
  contentType === 'pdf_base64' || contentType === 'pdf_uri';

/** Turns `POST /printnode/printjobs` into an ordinary job, with an integer id beside its own. */
@Injectable()
export class PrintJobSubmissionService {
  constructor(
    private readonly database: Database,
    private readonly printers: PrintNodePrintersService,
    private readonly files: FilesService,
    private readonly contents: JobContentService,
    private readonly submissions: SubmissionService,
    private readonly acceptance: AcceptanceService,
    private readonly idempotencyKeys: IdempotencyService,
    private readonly ids: PrintNodeIdRepository,
  ) {}

  /** The id of the new job, or of the one that its idempotency key made before. */
  async submit(caller: Caller, request: NewPrintJob, key?: string): Promise<number> {
    const printer = await this.printers.target(caller, printerIdOf(request));
    const { storeId } = printer;
    const idempotency = idempotencyRecordOf(key, request);
    // Before any download: a link may work only once, or give another file each time.
    const first = await this.firstId(storeId, idempotency);
    if (first !== undefined) return first;

    const copies = copiesOf(request);
    if (!isPdf(request)) checkRawPermissions(caller);
    const file = await this.files.base64Of(caller, request);
    const contentFor = await this.contents.prepare({ ...contentOf(request, file), copies });
    const content = await contentFor(printer).catch(blameContent);

    const { title, source, expireAfter: expiresIn = DEFAULT_EXPIRE_AFTER } = request;
    const id = await this.ids.forJob();
    const metadata = JSON.stringify({ printNodeId: id, title, source });
    const draft = { ...content, copies, expiresIn, metadata, idempotency };
    const job = await this.submissions.admit(caller, draft, printer);
    const contentType = request.contentType === 'pdf_raw' ? 'raw_base64' : request.contentType;
    const record = { id, jobId: job.id, storeId, printer: printer.printNodeId, contentType };
    if (await this.accept(job, record)) return id;
    return (await this.firstId(storeId, idempotency)) ?? unknownReference('printer', printer.id);
  }

  /** Stores both or neither, so that no job prints without an id. False if its key was taken. */
  private async accept(job: NewJob, data: PrintNodeJob): Promise<boolean> {
    const isNew = await this.database.transaction(async (transaction) => {
      const [accepted] = await this.acceptance.insert(transaction, [job]);
      if (accepted) await transaction.prisma.printNodeJob.createMany({ data });
      return accepted !== undefined;
    });
    if (isNew) this.acceptance.announce([job]);
    return isNew;
  }

  private async firstId(store: string, key?: IdempotencyRecord): Promise<number | undefined> {
    const jobId = key && (await this.idempotencyKeys.firstResult(store, key));
    if (jobId === undefined) return undefined;
    return (await this.database.prisma.printNodeJob.findUnique({ where: { jobId } }))?.id;
  }
}

function printerIdOf({ printerId, printer }: NewPrintJob): number {
  const id = printerId ?? (typeof printer === 'object' ? printer.id : printer);
  if (id !== undefined) return id;
  throw invalid('invalid-body', '/printerId', 'The field "printerId" is required.');
}

/** As at PrintNode, `options` count for a PDF only. */
function copiesOf(request: NewPrintJob): number {
  const copies = (request.qty ?? 1) * ((isPdf(request) && request.options?.copies) || 1);
  if (copies <= documentLimits.copies) return copies;
  const detail = `"qty" times "options.copies" may be ${documentLimits.copies} at most.`;
  throw invalid('invalid-body', '/qty', detail);
}

function contentOf(request: NewPrintJob, data: string): JobContent {
  if (!isPdf(request)) return { raw: data };
  const { pages, rotate } = request.options ?? {};
  return { document: { blocks: [{ type: 'pdf', data, pages, rotate }, { type: 'cut' }] } };
}

/** The compiler points into a document that the app has never seen. */
function blameContent(error: unknown): never {
  const fault = error instanceof Problem ? error.errors?.[0] : undefined;
  if (!(error instanceof Problem) || !fault) throw error;
  const pointer = fault.pointer?.endsWith('/pages') ? '/options/pages' : '/content';
  throw invalid(error.code, pointer, fault.detail);
}
