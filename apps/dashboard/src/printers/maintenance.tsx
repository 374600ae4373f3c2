import type { ReactNode } from 'react';
import { useProfiles } from '../api/lists';
import type { Printer } from '../api/types';
import { LogoFields, readLogos } from '../logos/logo-fields';
import { Action, FormAction } from '../ui/actions';
import { Check, type Choice, type FormValues, Input, Select } from '../ui/form';
import { sentence } from '../ui/format';
import { Card } from '../ui/page';
import { Loaded } from '../ui/states';
import { BAUD_RATES } from './choices';
import { perform } from './printer-actions';

interface Task {
  type: string;
  label: string;
  about: string;
  /** It is offered to a model that has one of these commands. */
  commands: string[];
  form?: { fields: ReactNode; read: (form: FormValues) => object };
}

const choices = (...values: (string | number)[]): Choice[] =>
  values.map((value) => [String(value), sentence(String(value))]);

const HEATING = [
  { label: 'Heating time (µs)', name: 'timeUs', min: 30, max: 2550, step: 10, defaultValue: 800 },
  { label: 'Interval (µs)', name: 'intervalUs', min: 0, max: 2550, step: 10, defaultValue: 20 },
  { label: 'Dots heated at once', name: 'dots', min: 8, max: 2048, step: 8, defaultValue: 80 },
];

const TASKS: Task[] = [
  {
    type: 'self-test',
    label: 'Self-test',
    about: 'Prints the printer’s own settings page.',
    commands: ['selfTest', 'testPrint'],
  },
  {
    type: 'identify',
    label: 'Identify',
    about: 'Asks for its maker, model and firmware.',
    commands: ['transmitId'],
  },
  {
    type: 'density',
    label: 'Darkness',
    about: 'How dark it prints.',
    commands: ['density'],
    form: {
      fields: (
        <Select
          label="Darkness"
          name="level"
          defaultValue="normal"
          choices={choices('light', 'normal', 'dark', 'darkest')}
        />
      ),
      read: (form) => ({ level: form.text('level') }),
    },
  },
  {
    type: 'heating',
    label: 'Heating',
    about: 'Longer heating is darker and slower.',
    commands: ['heating'],
    form: {
      fields: HEATING.map((field) => <Input key={field.name} type="number" {...field} />),
      read: (form) => Object.fromEntries(HEATING.map(({ name }) => [name, form.number(name)])),
    },
  },
  {
    type: 'panel-lock',
    label: 'Feed button',
    about: 'Locks or frees the button.',
    commands: ['lockPanel'],
    form: {
      fields: <Check label="Lock the feed button" name="locked" />,
      read: (form) => ({ locked: form.checked('locked') }),
    },
  },
  {
    type: 'paper-sensors',
    label: 'Paper sensors',
    about: 'When it stops for paper.',
    commands: ['stopSensors'],
    form: {
      fields: (
        <Check
          label="Stop as soon as paper is low"
          name="stop"
          hint="Otherwise it stops at the end of the roll."
        />
      ),
      read: (form) => ({ stop: form.checked('stop') ? ['near-end', 'end'] : ['end'] }),
    },
  },
  {
    type: 'cutter-mode',
    label: 'Cutter',
    about: 'How it cuts.',
    commands: ['storePartialCut'],
    form: {
      fields: (
        <>
          <Select label="Cut" name="cut" choices={choices('partial', 'full')} />
          <Check label="Cut when a roll has been loaded" name="cutOnLoad" />
        </>
      ),
      read: (form) => ({ cut: form.text('cut'), cutOnLoad: form.checked('cutOnLoad') }),
    },
  },
  {
    type: 'paper-mode',
    label: 'Paper width',
    about: 'The rolls that it takes.',
    commands: ['storeNarrowPaper'],
    form: {
      fields: (
        <Select
          label="Width (mm)"
          name="widthMm"
          choices={choices(80, 58)}
          hint="Afterwards, set its model to the one of that width."
        />
      ),
      read: (form) => ({ widthMm: form.number('widthMm') }),
    },
  },
  {
    type: 'character-mode',
    label: 'Chinese characters',
    about: 'The set that it starts with.',
    commands: ['storeBig5'],
    form: {
      fields: (
        <>
          <Select
            label="Character set"
            name="encoding"
            choices={[
              ['gb18030', 'Simplified (GB18030)'],
              ['big5', 'Traditional (Big5)'],
            ]}
          />
          <Check label="Start in double-byte mode" name="doubleByte" />
        </>
      ),
      read: (form) => ({ encoding: form.text('encoding'), doubleByte: form.checked('doubleByte') }),
    },
  },
  {
    type: 'baud-rate',
    label: 'Serial speed',
    about: 'Takes effect when it next starts.',
    commands: ['baudRate'],
    form: {
      fields: (
        <Select
          label="Baud rate"
          name="baud"
          required
          choices={[['', 'Choose…'], ...BAUD_RATES]}
          hint="Afterwards, put the same speed in its connection."
        />
      ),
      read: (form) => ({ baud: form.number('baud') }),
    },
  },
  {
    type: 'retract',
    label: 'Pull paper back',
    about: 'Feeds in reverse.',
    commands: ['reverseFeed'],
    form: {
      fields: (
        <Input
          label="Motion units"
          name="units"
          type="number"
          min={1}
          max={255}
          required
          defaultValue={24}
        />
      ),
      read: (form) => ({ units: form.number('units') }),
    },
  },
];

const STORE_LOGOS: Task = {
  type: 'store-logos',
  label: 'Stored logos',
  about: 'Keeps pictures in the printer, for speed.',
  commands: [],
  form: { fields: <LogoFields />, read: readLogos },
};

function TaskRow({ printer, task }: { printer: string; task: Task }): ReactNode {
  const { type, label, about, form } = task;
  return (
    <li>
      <div>
        {label}
        <small>{about}</small>
      </div>
      {form ? (
        <FormAction
          label="Set"
          about={label}
          title={label}
          submit="Send to the printer"
          onSubmit={(entries) => perform(printer, label, { type, ...form.read(entries) })}
        >
          {form.fields}
        </FormAction>
      ) : (
        <Action label="Run" about={label} run={() => perform(printer, label, { type })} />
      )}
    </li>
  );
}

/** What this printer's model can be told to do. */
export function Maintenance({ id, agent, profile }: Printer): ReactNode {
  return (
    <Card title="Maintenance">
      <Loaded query={useProfiles()}>
        {(profiles) => {
          const model = profiles.find((each) => each.id === profile);
          const has = new Set<string>(model?.commands);
          // A printer that polls cannot send back an answer.
          if (agent === null) has.delete('transmitId');
          const tasks = TASKS.filter(({ commands }) => commands.some((name) => has.has(name)));
          if (model?.storedLogos) tasks.push(STORE_LOGOS);
          if (tasks.length === 0)
            return <p className="body muted">This model has no maintenance commands.</p>;
          return (
            <ul className="items">
              {tasks.map((task) => (
                <TaskRow key={task.type} printer={id} task={task} />
              ))}
            </ul>
          );
        }}
      </Loaded>
    </Card>
  );
}
