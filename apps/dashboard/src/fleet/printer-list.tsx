import { SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useNames, useProfiles } from '../api/lists';
import type { Printer, Queue } from '../api/types';
import { conditionOf } from '../printers/condition';
import { Badge } from '../ui/badge';
import { dotted, number } from '../ui/format';
import { LongList } from '../ui/long-list';
import { Empty } from '../ui/states';

interface PrinterListProps {
  printers: Printer[];
  queues: Queue[];
  storeName?: (id: string) => string;
}

export function PrinterList({ printers, queues, storeName }: PrinterListProps): ReactNode {
  const modelName = useNames(useProfiles());
  const waiting = new Map(queues.map((queue) => [queue.printer, queue.waiting]));
  if (printers.length === 0) return <Empty icon={SearchX} title="No printer matches" />;
  return (
    <LongList label="Printers" items={printers}>
      {({ id, name, store, profile, status, redirect }) => (
        <Link href={`/printers/${id}`}>
          <span>
            <strong>{dotted(storeName?.(store), name)}</strong>
            <small>{redirect ? `Redirected to ${redirect}` : id}</small>
          </span>
          <span className="minor muted">{modelName(profile)}</span>
          <span className="minor">
            {waiting.get(id) ? `${number(waiting.get(id) ?? 0)} waiting` : ''}
          </span>
          <Badge {...conditionOf(status)} />
        </Link>
      )}
    </LongList>
  );
}
