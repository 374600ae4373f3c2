import { Inject, Injectable } from '@nestjs/common';
import type { ApiKey } from '@tearbar/database';
import { type Log, Outage } from '@tearbar/runtime';
import { LOG } from '@tearbar/services';
import { type FaultReport, FaultRepository } from './fault.repository';
import { redact } from './redact';

/** No more of a reason is searched for customers' data, and no more of it is kept. */
const [LONGEST_SEARCHED, LONGEST_KEPT] = [2000, 300];

interface Failure {
  store: string;
  reason: string;
  /** The order or request. Whatever `reason` repeats of it is left out of the alert. */
  data: unknown;
}

/** Reports the troubles that only the API sees. No call throws: a report never costs an order. */
@Injectable()
export class FaultsService {
  private readonly outage: Outage;

  constructor(
    private readonly faults: FaultRepository,
    @Inject(LOG) log: Log,
  ) {
    this.outage = new Outage(log, 'Recording a fault');
  }

  /** A stored template failed on a ticket, which prints from the shipped one. */
  templateFailed(failure: Failure & { template: string; version?: number }): Promise<void> {
    const { template, version } = failure;
    const lead = version === undefined ? 'It says' : `Version ${version} says`;
    return this.record({ type: 'template-fault', subject: template }, lead, failure);
  }

  /** Ends a template's alerts, once it is replaced or removed. They return if it still fails. */
  templateChanged(template: string): Promise<void> {
    return this.outage.attempt(() =>
      this.faults.remove({ type: 'template-fault', subject: template }),
    );
  }

  requestRefused(failure: Failure & { key: ApiKey; what: string; code: string }): Promise<void> {
    const lead = `The last ${failure.what} got ${failure.code}`;
    return this.record({ type: 'orders-refused', subject: failure.key.id }, lead, failure);
  }

  private record(
    fault: Pick<FaultReport, 'type' | 'subject'>,
    lead: string,
    { store, reason, data }: Failure,
  ): Promise<void> {
    return this.outage.attempt(() => {
      const words = redact(reason.slice(0, LONGEST_SEARCHED), data).slice(0, LONGEST_KEPT);
      const message = `${lead}: ${words.replace(/[\p{Cc}\p{Cs}]+/gu, ' ')}`;
      return this.faults.record({ ...fault, storeId: store, message });
    });
  }
}
