import { type ReactNode, useState } from 'react';
import { useProfiles } from '../api/lists';
import { useOne } from '../api/queries';
import type { Page, Profile } from '../api/types';
import { choicesOf, Input, Select } from '../ui/form';

/** The field `profile`, and a search that narrows it and chooses the best match. */
export function ProfilePicker({ initial = '' }: { initial?: string }): ReactNode {
  const [search, setSearch] = useState('');
  const [picked, setPicked] = useState<string>();
  const all = useProfiles().data ?? [];
  const found = useOne<Page<Profile>>('/v1/profiles', { search }, { enabled: search !== '' }).data;
  const matches = search && found ? found.data : [];
  const isUnknown = search !== '' && found?.data.length === 0;
  return (
    <div className="fields">
      <Input
        label="Find by make or number"
        name="profileSearch"
        type="search"
        maxLength={100}
        placeholder="TM-T88VI"
        hint={isUnknown ? 'None has that name.' : 'As it stands on the printer, or underneath.'}
        onChange={({ target }) => {
          setSearch(target.value.trim());
          setPicked(undefined);
        }}
        // Enter would submit the form, perhaps before the match has come.
        onKeyDown={(event) => event.key === 'Enter' && event.preventDefault()}
      />
      <Select
        label="Model"
        name="profile"
        required
        value={picked ?? matches[0]?.id ?? initial}
        onChange={({ target }) => setPicked(target.value)}
        choices={[['', 'Choose…'], ...choicesOf(matches.length > 0 ? matches : all)]}
        hint="If it is not listed, take a generic one."
      />
    </div>
  );
}
