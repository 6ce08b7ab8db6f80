import type { JSX } from 'preact';
import { methodTable } from '../../shared/methods/index.js';
import type { MethodOption, MethodOptionValue } from '../../shared/methods/method.js';
import { optionsFor } from '../../shared/protocol/settings.js';
import { Fold } from '../controls/fold.js';
import { parseWhole, Scale } from '../controls/scale.js';
import { Select } from '../controls/select.js';
import { Switch } from '../controls/switch.js';
import type { Session } from '../session/session.js';

const ANGLES = Array.from({ length: 36 }, (_, i) => 5 * (i + 1));

const SWITCHES = [
  { setting: 'keepStraight', label: 'Keep straight edges', title: 'Straight edges stay lines' },
  {
    setting: 'extremes',
    label: 'Points on extremes',
    title: 'An anchor with level or upright handles on every extreme. It may add points.',
  },
  {
    setting: 'linesOnly',
    label: 'Straight lines only',
    title: 'The fewest lines within the tolerance. Curves may need more points than they had.',
  },
  { setting: 'joinEnds', label: 'Join ends', title: 'Paths of one layer whose ends touch become one' },
  {
    setting: 'removeSpecks',
    label: 'Remove specks',
    title: 'Specks, slivers and spikes under about 1.5 px go. A layer that holds nothing else is hidden.',
  },
] as const;

function OwnOption({ session, option }: { session: Session; option: MethodOption }): JSX.Element {
  const { method, methodOptions } = session.settings;
  const values = optionsFor(session.settings).methodOptions;
  const set = (value: MethodOptionValue): void =>
    session.change({ methodOptions: { ...methodOptions, [method]: { ...values, [option.id]: value } } });
  return option.choices ? (
    <Select label={option.label} choices={option.choices} value={values[option.id]} onChange={set} />
  ) : (
    <Switch label={option.label} value={values[option.id] === true} onChange={set} />
  );
}

/** The method, with whatever options its row in the table lists, and the options that all methods share. */
export function OptionsSection({ session }: { session: Session }): JSX.Element {
  const { settings, change } = session;
  const method = methodTable.find(({ id }) => id === settings.method);
  const open = settings.optionsOpen;
  return (
    <Fold
      title="Options"
      hint={!open && method?.label}
      open={open}
      onToggle={(optionsOpen) => change({ optionsOpen })}
    >
      <div class="options">
        <Select
          label="Method"
          choices={methodTable.map(({ id, label }) => ({ value: id, label }))}
          value={settings.method}
          onChange={(id) => change({ method: id })}
        />
        <p class="muted">{method?.summary}</p>
        {method?.options.map((option) => (
          <OwnOption key={`${method.id} ${option.id}`} session={session} option={option} />
        ))}
        <Scale
          label="Corner angle"
          heading={<span title="A corner that turns by this much or more stays sharp">Corner angle</span>}
          stops={ANGLES}
          value={settings.cornerAngle}
          text={`${settings.cornerAngle}°`}
          parse={(text) => parseWhole(text, 1, 180)}
          onChange={(cornerAngle) => change({ cornerAngle })}
        />
        <div class="switches">
          {SWITCHES.map(({ setting, label, title }) => (
            <Switch
              key={setting}
              label={label}
              title={title}
              value={settings[setting]}
              onChange={(value) => change({ [setting]: value })}
            />
          ))}
        </div>
      </div>
    </Fold>
  );
}
