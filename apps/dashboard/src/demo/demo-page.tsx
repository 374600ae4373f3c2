import { Cable, PanelTopOpen, Scroll, Send } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { NewOrder } from '@tearbar/client';
import { api } from '../api/client';
import { useNames, usePrinters, useProfiles, useStores } from '../api/lists';
import { useAll } from '../api/queries';
import type { Printer, Queue } from '../api/types';
import { conditionOf } from '../printers/condition';
import { Action } from '../ui/actions';
import { Badge } from '../ui/badge';
import { useFilter } from '../ui/filters';
import { count } from '../ui/format';
import { Page } from '../ui/page';
import { Paper } from '../ui/paper';
import { Loaded } from '../ui/states';
import { toast } from '../ui/toasts';

const FAULTS = [
  { fault: 'paperOut', icon: Scroll, cause: 'Pull the paper', mend: 'Load paper' },
  { fault: 'coverOpen', icon: PanelTopOpen, cause: 'Open the cover', mend: 'Close the cover' },
  { fault: 'unplugged', icon: Cable, cause: 'Unplug', mend: 'Plug in' },
] as const;

type VirtualPrinter = Record<(typeof FAULTS)[number]['fault'], boolean> & {
  id: string;
  store: string;
  tickets: { id: string; text: string }[];
};

/** Through the same route as an ordering app. */
async function sendOrder(store: string): Promise<void> {
  const order = await api.request('GET', `/v1/demo/stores/${store}/sample-order`);
  const { number, jobs } = await api.order(order as NewOrder);
  toast(`Order ${number} was split into ${count(jobs.length, 'ticket')}.`);
}

interface PrinterCardProps {
  device: VirtualPrinter;
  printer: Printer;
  waiting: number;
}

function PrinterCard({ device, printer, waiting }: PrinterCardProps): ReactNode {
  const modelName = useNames(useProfiles());
  const path = `/v1/demo/printers/${device.id}`;
  return (
    <section className="card machine" aria-label={printer.name}>
      <header>
        <div>
          <h2>
            <Link href={`/printers/${printer.id}`}>{printer.name}</Link>
          </h2>
          <small>{modelName(printer.profile)}</small>
        </div>
        <div className="toll">
          <Badge {...conditionOf(printer.status)} />
          {waiting > 0 && <small>{count(waiting, 'ticket')} waiting</small>}
        </div>
      </header>
      <div className="controls">
        {FAULTS.map(({ fault, icon, cause, mend }) => (
          <Action
            key={fault}
            label={device[fault] ? mend : cause}
            icon={icon}
            look={device[fault] ? 'primary' : undefined}
            run={() => api.request('PATCH', path, { body: { [fault]: !device[fault] } })}
          />
        ))}
      </div>
      <div className="slot" />
      <div className="desk" role="log" aria-label={`Paper of ${printer.name}`} tabIndex={0}>
        {device.tickets.map(({ id, text }) => (
          <Paper key={id} src={`${path}/tickets/${id}`} alt={text} />
        ))}
        {device.tickets.length === 0 && <p className="muted">Nothing has come out yet.</p>}
      </div>
    </section>
  );
}

export function DemoPage(): ReactNode {
  const devices = useAll<VirtualPrinter>('/v1/demo/printers', undefined, { refetchInterval: 5000 });
  const queues = useAll<Queue>('/v1/stats/queues').data;
  const printers = usePrinters().data;
  const storeName = useNames(useStores());
  const stores = [...new Set(devices.data?.map(({ store }) => store))];
  const [chosen] = useFilter('store');
  const store = stores.find((id) => id === chosen) ?? stores[0];

  function machine(device: VirtualPrinter): ReactNode {
    const printer = printers?.find(({ id }) => id === device.id);
    const waiting = queues?.find((queue) => queue.printer === device.id)?.waiting ?? 0;
    return (
      printer && <PrinterCard key={device.id} device={device} printer={printer} waiting={waiting} />
    );
  }

  return (
    <Page
      title="Virtual printers"
      lead={
        <>
          Send an order. Then pull the paper, send another, and see what{' '}
          <Link href="/">the fleet</Link> says.
        </>
      }
      actions={
        store && (
          <Action label="Send an order" icon={Send} look="primary" run={() => sendOrder(store)} />
        )
      }
    >
      <nav className="tabs" aria-label="Stores">
        {stores.map((id) => (
          <Link
            key={id}
            href={`/demo?store=${id}`}
            aria-current={id === store ? 'page' : undefined}
          >
            {storeName(id)}
          </Link>
        ))}
      </nav>
      <Loaded query={devices}>
        {(all) => (
          <div className="gallery">{all.filter((each) => each.store === store).map(machine)}</div>
        )}
      </Loaded>
    </Page>
  );
}
