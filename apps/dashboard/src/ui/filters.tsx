import { Search } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import { useSearchParams } from 'wouter';
import { byName } from './format';

/** A filter that lives in the URL, so that a view can be linked to and survives a reload. */
export function useFilter(name: string): [string, (value: string) => void] {
  const [params, setParams] = useSearchParams();
  const set = (value: string): void => {
    const next = new URLSearchParams(location.search);
    if (value) next.set(name, value);
    else next.delete(name);
    setParams(next, { replace: true });
  };
  return [params.get(name) ?? '', set];
}

interface SearchBoxProps {
  label: string;
  value: string;
  onChange: (value: string) => void;
}

export function SearchBox({ label, value, onChange }: SearchBoxProps): ReactNode {
  return (
    <div className="search">
      <Search />
      <input
        type="search"
        aria-label={label}
        placeholder={label}
        value={value}
        onChange={(event) => onChange(event.target.value)}
      />
    </div>
  );
}

/** Sets the filter `tag`. It is not shown if no store has one. */
export function TagFilter({ stores }: { stores: { tags: string[] }[] }): ReactNode {
  const [tag, setTag] = useFilter('tag');
  const tags = useMemo(
    () => [...new Set(stores.flatMap((store) => store.tags))].sort(byName),
    [stores],
  );
  if (tags.length === 0) return null;
  return (
    <select aria-label="Tag" value={tag} onChange={(event) => setTag(event.target.value)}>
      <option value="">All tags</option>
      {tags.map((each) => (
        <option key={each} value={each}>
          {each}
        </option>
      ))}
    </select>
  );
}
