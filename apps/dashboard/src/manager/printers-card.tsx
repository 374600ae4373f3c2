import type { ReactNode } from 'react';
import { useNames } from '../api/lists';
import { useAll } from '../api/queries';
import { useRights } from '../api/session';
import type { PaperUse, Printer } from '../api/types';
import { fromNow } from '../language/language';
import { useLanguage } from '../language/use-words';
import { conditionOf } from '../printers/condition';
import { NewRoll } from '../printers/new-roll';
import { Badge } from '../ui/badge';
import { byName } from '../ui/format';
import { Card } from '../ui/page';
import { useNow } from '../ui/time';

const DAY = 86_400;
const PACE_MS = 30_000;

export function PrintersCard(props: { store: string; printers: Printer[] }): ReactNode {
  const { store, printers } = props;
  const { locale, words } = useLanguage();
  const { print } = useRights();
  const nameOf = useNames({ data: printers });
  const soon = useAll<PaperUse>('/v1/paper', { store, within: DAY }, { refetchInterval: PACE_MS });
  const now = useNow(PACE_MS);

  function noteOn({ id, redirect, status }: Printer): string | undefined {
    if (redirect) return words.printers.redirected(nameOf(redirect));
    const { kind } = conditionOf(status);
    const end = soon.data?.find(({ printer }) => printer === id)?.runsOutAt;
    if (kind === 'paper-out' || (!end && kind !== 'paper-low')) return undefined;
    const left = end ? (Date.parse(end) - now) / 1000 : 0;
    const forecast = left > 60 ? [words.printers.runsOut(fromNow(left, locale))] : [];
    return [...forecast, ...words.conditions['paper-low'].steps].join(' ');
  }

  function row(printer: Printer): ReactNode {
    const { kind, tone } = conditionOf(printer.status);
    return (
      <li key={printer.id}>
        <div>
          <div className="row">
            <strong>{printer.name}</strong>
            <Badge tone={tone} label={words.conditions[kind].label} />
          </div>
          <small>{noteOn(printer)}</small>
        </div>
        {print && <NewRoll printer={printer.id} about={printer.name} />}
      </li>
    );
  }

  return (
    printers.length > 0 && (
      <Card title={words.printers.title}>
        <ul className="items">{printers.toSorted((a, b) => byName(a.name, b.name)).map(row)}</ul>
      </Card>
    )
  );
}
