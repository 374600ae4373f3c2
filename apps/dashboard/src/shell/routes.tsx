import { SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, Route, Switch } from 'wouter';
import { AlertsPage } from '../alerts/alerts-page';
import { BoxPage } from '../boxes/box-page';
import { BoxesPage } from '../boxes/boxes-page';
import { RolloutPage } from '../boxes/rollout-page';
import { BulkPage } from '../bulk/bulk-page';
import { DemoPage } from '../demo/demo-page';
import { isDemo } from '../demo/is-demo';
import { FleetPage } from '../fleet/fleet-page';
import { JobPage } from '../jobs/job-page';
import { JobsPage } from '../jobs/jobs-page';
import { LogosPage } from '../logos/logos-page';
import { OrderPage } from '../orders/order-page';
import { PrinterPage } from '../printers/printer-page';
import { ReportsPage } from '../reports/reports-page';
import { StoreReportPage } from '../reports/store-report-page';
import { ChannelPage } from '../setup/channel-page';
import { ChannelsPage } from '../setup/channels-page';
import { GuidePage } from '../setup/guide-page';
import { ImportPage } from '../setup/import-page';
import { KeysPage } from '../setup/keys-page';
import { WebhookPage } from '../setup/webhook-page';
import { WebhooksPage } from '../setup/webhooks-page';
import { StorePage } from '../stores/store-page';
import { StoresPage } from '../stores/stores-page';
import { TemplatePage } from '../templates/template-page';
import { TemplatesPage } from '../templates/templates-page';
import { Page } from '../ui/page';
import { Empty } from '../ui/states';
import { AuditPage } from '../users/audit-page';
import { UsersPage } from '../users/users-page';

/** The server answers with this page under each first word, which it lists too. */
export function Routes(): ReactNode {
  return (
    <Switch>
      <Route path="/" component={FleetPage} />
      <Route path="/alerts" component={AlertsPage} />
      <Route path="/stores" component={StoresPage} />
      <Route path="/stores/:id">{({ id }) => <StorePage id={encodeURIComponent(id)} />}</Route>
      <Route path="/bulk" component={BulkPage} />
      <Route path="/printers/:id">{({ id }) => <PrinterPage id={encodeURIComponent(id)} />}</Route>
      <Route path="/boxes" component={BoxesPage} />
      <Route path="/boxes/rollouts/:id">
        {({ id }) => <RolloutPage id={encodeURIComponent(id)} />}
      </Route>
      <Route path="/boxes/:id">{({ id }) => <BoxPage id={encodeURIComponent(id)} />}</Route>
      <Route path="/jobs" component={JobsPage} />
      <Route path="/jobs/:id">{({ id }) => <JobPage id={encodeURIComponent(id)} />}</Route>
      <Route path="/orders/:id">{({ id }) => <OrderPage id={encodeURIComponent(id)} />}</Route>
      <Route path="/reports" component={ReportsPage} />
      <Route path="/reports/:id">
        {({ id }) => <StoreReportPage id={encodeURIComponent(id)} />}
      </Route>
      <Route path="/templates" component={TemplatesPage} />
      <Route path="/templates/:id">
        {({ id }) => <TemplatePage id={encodeURIComponent(id)} />}
      </Route>
      <Route path="/setup" component={GuidePage} />
      <Route path="/setup/import" component={ImportPage} />
      <Route path="/setup/users" component={UsersPage} />
      <Route path="/setup/audit" component={AuditPage} />
      <Route path="/setup/logos" component={LogosPage} />
      <Route path="/setup/keys" component={KeysPage} />
      <Route path="/setup/channels" component={ChannelsPage} />
      <Route path="/setup/channels/:id">
        {({ id }) => <ChannelPage id={encodeURIComponent(id)} />}
      </Route>
      <Route path="/setup/webhooks" component={WebhooksPage} />
      <Route path="/setup/webhooks/:id">
        {({ id }) => <WebhookPage id={encodeURIComponent(id)} />}
      </Route>
      {isDemo && <Route path="/demo" component={DemoPage} />}
      <Route>
        <Page title="Not found">
          <Empty
            icon={SearchX}
            title="There is no such page"
            action={
              <Link className="button" href="/">
                Go to the first page
              </Link>
            }
          />
        </Page>
      </Route>
    </Switch>
  );
}
