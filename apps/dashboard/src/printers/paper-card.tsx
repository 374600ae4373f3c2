import type { ReactNode } from 'react';
import { paceFor, useOne } from '../api/queries';
import { useRights } from '../api/session';
import type { PaperUse } from '../api/types';
import { Input } from '../ui/form';
import { duration } from '../ui/format';
import { Card, Facts } from '../ui/page';
import { Loaded } from '../ui/states';
import { Moment, useNow } from '../ui/time';
import { NewRoll } from './new-roll';

const metres = (millimetres: number): string =>
  `${(millimetres / 1000).toLocaleString('en', { maximumFractionDigits: millimetres < 1000 ? 2 : 1 })} m`;

function Forecast({ used, roll, remaining, runsOutAt, reasons, message }: PaperUse): ReactNode {
  const left = (Date.parse(runsOutAt ?? '') - useNow(30_000)) / 1000;
  const isEmpty = remaining === 0 && !reasons.includes('longer-than-expected');

  function end(): string {
    if (runsOutAt) return left > 60 ? `In about ${duration(left)}` : 'Any moment';
    return reasons.includes('no-recent-use') ? 'Not in use lately' : 'Known after a day of use';
  }

  return (
    <div className="body">
      {remaining !== null && roll.length !== null && (
        <label className="roll">
          <strong>
            {remaining > 0 ? `About ${metres(remaining)}` : isEmpty ? 'Nothing' : 'Little'} left
          </strong>{' '}
          of {metres(roll.length)}
          <progress value={remaining} max={roll.length} />
        </label>
      )}
      {!(remaining && roll.length) && <p className="muted">{message}</p>}
      <Facts
        facts={{
          'Runs out': remaining !== null && !isEmpty && end(),
          'Roll loaded': roll.loadedAt && <Moment at={roll.loadedAt} />,
          'Used, last 24 h': metres(used.lastDay),
          'Used, last 7 days': metres(used.lastWeek),
        }}
      />
    </div>
  );
}

export function PaperCard({ printer }: { printer: string }): ReactNode {
  const paper = useOne<PaperUse>(`/v1/printers/${printer}/paper`, undefined, {
    refetchInterval: paceFor(1),
  });
  const { admin, print } = useRights();
  const length = paper.data?.roll.length;

  const newRoll = print && (
    <NewRoll printer={printer}>
      {admin && (
        <Input
          label="Length of a roll (metres)"
          name="rollLength"
          type="number"
          step="any"
          min={1}
          max={1000}
          placeholder={length ? String(length / 1000) : undefined}
          hint="It is on the packaging. Left blank, it stays as it is, or Tearbar learns it from the rolls that it sees run out."
        />
      )}
    </NewRoll>
  );
  return (
    <Card title="Paper" aside={newRoll}>
      <Loaded query={paper}>{(use) => <Forecast {...use} />}</Loaded>
    </Card>
  );
}
