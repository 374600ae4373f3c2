import { Send } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useLocation } from 'wouter';
import { api } from '../api/client';
import type { Box, Command } from '../api/types';
import { FormAction } from '../ui/actions';
import { type FormValues, Input, Select } from '../ui/form';
import { readWhen, WhenField } from './when-field';

const TYPES: [Command['type'], string][] = [
  ['update', 'Update to the server’s version'],
  ['restart', 'Restart the agent'],
  ['doctor', 'Run the doctor'],
  ['log', 'Fetch the recent log'],
];

/** Gives one command to every box that the list shows. */
export function NewRollout({ boxes }: { boxes: Box[] }): ReactNode {
  const [, navigate] = useLocation();
  const [type, setType] = useState<Command['type']>('update');
  const these = boxes.length === 1 ? 'this box' : `these ${boxes.length} boxes`;

  async function start(form: FormValues): Promise<void> {
    const minutes = form.number('pause');
    const pause = minutes === undefined ? undefined : minutes * 60;
    const body = {
      type,
      agents: boxes.map(({ id }) => id),
      when: readWhen(form),
      first: form.number('first'),
      pause,
    };
    navigate(`/boxes/rollouts/${(await api.post('/v1/rollouts', { body })).id}`);
  }

  return (
    <FormAction
      label="Start a rollout"
      icon={Send}
      look="primary"
      title={`A rollout to ${these}`}
      submit="Start"
      onSubmit={start}
    >
      <Select
        label="What to do"
        name="type"
        choices={TYPES}
        value={type}
        onChange={(event) => setType(event.target.value as Command['type'])}
        hint="To choose other boxes, search the list by store, tag, version or condition."
      />
      {(type === 'update' || type === 'restart') && (
        <>
          <WhenField type={type} />
          <Input
            label="Stores that go first"
            name="first"
            type="number"
            min={0}
            max={100}
            defaultValue={3}
            hint="If it fails in one of them, the rollout stops."
          />
          <Input
            label="Minutes before the others follow"
            name="pause"
            type="number"
            min={0}
            max={4320}
            defaultValue={10}
            hint="The first boxes must stay online for this long."
          />
        </>
      )}
    </FormAction>
  );
}
