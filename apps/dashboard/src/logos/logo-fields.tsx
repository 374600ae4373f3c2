import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useAll } from '../api/queries';
import { useRights } from '../api/session';
import type { Asset } from '../api/types';
import { Notice } from '../ui/badge';
import { Checks, faultAt, type FormValues, Input } from '../ui/form';
import { Loaded } from '../ui/states';
import { LogoPicture } from './logo-picture';

export function readLogos(form: FormValues): { logos: { asset: string; width?: number }[] } {
  const logos = form.all('logos').map((asset) => ({ asset, width: form.number('width') }));
  if (logos.length === 0) throw faultAt('logos', 'Choose at least one logo.');
  return { logos };
}

/** Chooses the logos to store in a printer. */
export function LogoFields({ chosen }: { chosen?: string }): ReactNode {
  const { own } = useRights();
  const none = (
    <Notice tone="quiet">
      No logo has been uploaded yet. {own && <Link href="/setup/logos">Upload one</Link>}
    </Notice>
  );
  return (
    <Loaded query={useAll<Asset>('/v1/assets')} empty={none}>
      {(logos) => (
        <>
          <Checks label="Logos" name="logos">
            {logos.map(({ id }) => (
              <div key={id} className="logo-choice">
                <label className="check">
                  <input
                    type="checkbox"
                    name="logos"
                    value={id}
                    defaultChecked={id === chosen || logos.length === 1}
                  />
                  <span>{id}</span>
                </label>
                <LogoPicture id={id} />
              </div>
            ))}
            <small>They replace all the logos that a printer has.</small>
          </Checks>
          <Input
            label="Width (dots)"
            name="width"
            type="number"
            min={1}
            max={4096}
            hint="The width that your template gives the logo. Leave it blank if it gives none."
          />
        </>
      )}
    </Loaded>
  );
}
