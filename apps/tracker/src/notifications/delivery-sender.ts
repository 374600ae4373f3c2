import { Injectable } from '@nestjs/common';
import {
  type ChannelMessage,
  ChannelSettings,
  type ChannelType,
  Mailer,
  OWN_STORE,
  slackOutcome,
  slackPayload,
  teamsOutcome,
  teamsPayload,
} from '@tearbar/channels';
import { printNodeOutcome, SECRET_HEADER } from '@tearbar/printnode';
import {
  type DeliveryResult,
  type Outcome,
  timeAttempt,
  WebhookClient,
  WebhookSettings,
} from '@tearbar/webhooks';
import type { ClaimedDelivery } from './delivery.repository';
import { NoticeService } from './notice.service';

/** Makes one attempt at a delivery, by HTTP, by mail or on paper. */
@Injectable()
export class DeliverySender {
  private readonly http: WebhookClient;
  private readonly mailer: Mailer;

  constructor(
    private readonly notices: NoticeService,
    private readonly settings: WebhookSettings,
    { mail }: ChannelSettings,
  ) {
    this.http = new WebhookClient(settings);
    this.mailer = new Mailer(mail);
  }

  /** Never throws. */
  send(delivery: ClaimedDelivery): Promise<DeliveryResult> {
    if (delivery.kind === 'webhook') return this.http.deliver({ ...delivery, url: delivery.to });
    return timeAttempt(this.settings.timeoutMs, (deadline) =>
      delivery.kind === 'printnode'
        ? this.toPrintNodeApp(delivery, deadline)
        : this.toChannel(delivery, deadline),
    );
  }

  /** Also ends the attempts in progress. */
  close(): void {
    this.http.close();
    this.mailer.close();
  }

  private async toPrintNodeApp(
    { to, body, secrets: [secret] }: ClaimedDelivery,
    deadline: AbortSignal,
  ): Promise<Outcome> {
    return printNodeOutcome(await this.http.post(to, body, deadline, { [SECRET_HEADER]: secret }));
  }

  private async toChannel(delivery: ClaimedDelivery, deadline: AbortSignal): Promise<Outcome> {
    const { id, kind, to } = delivery;
    const message = JSON.parse(delivery.body) as ChannelMessage;
    switch (kind as ChannelType) {
      case 'slack':
        return slackOutcome(
          await this.http.post(to, JSON.stringify(slackPayload(message)), deadline),
        );
      case 'teams':
        return teamsOutcome(
          await this.http.post(to, JSON.stringify(teamsPayload(message)), deadline),
        );
      case 'printer':
        return this.notices.print(id, to, message);
      case 'email': {
        const address = to === OWN_STORE ? message.contact : to;
        if (address) return this.mailer.send(id, address, message, deadline);
        return {
          error: `Store "${message.store}" has no contact with a mail address.`,
          final: true,
        };
      }
    }
  }
}
