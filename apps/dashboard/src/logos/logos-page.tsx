import { Image, Upload } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import { api } from '../api/client';
import { useAll } from '../api/queries';
import { useRights } from '../api/session';
import type { Asset } from '../api/types';
import { SetupPage } from '../setup/setup-page';
import { FormAction, RemoveAction } from '../ui/actions';
import { faultAt, type FormValues, ID_PATTERN, Input } from '../ui/form';
import { withQuery } from '../ui/links';
import { Card } from '../ui/page';
import { Empty, Loaded } from '../ui/states';
import { LogoPicture } from './logo-picture';

const MOST_MIB = 8;

function base64Of(file?: File): Promise<string> {
  if (!file || file.size > MOST_MIB * 2 ** 20)
    throw faultAt('data', `Choose a picture of up to ${MOST_MIB} MiB.`);
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).replace(/^.*,/, ''));
    reader.onerror = () => reject(faultAt('data', 'The file could not be read.'));
    reader.readAsDataURL(file);
  });
}

/** Adds a logo, or replaces the picture of the one with this `id`. */
function UploadLogo({ id }: { id?: string }): ReactNode {
  const [file, setFile] = useState<File>();

  async function upload(form: FormValues): Promise<void> {
    const data = await base64Of(file);
    if (id) await api.put('/v1/assets/{id}', { path: { id }, body: { data } });
    else await api.post('/v1/assets', { body: { id: form.required('id'), data } });
  }

  const look = id
    ? ({ label: 'Replace', about: id, title: `Replace ${id}`, look: 'plain' } as const)
    : ({ label: 'Upload a logo', title: 'Upload a logo', icon: Upload } as const);
  return (
    <FormAction {...look} submit="Upload" onSubmit={upload}>
      <Input
        label="Picture"
        name="data"
        type="file"
        accept="image/png,image/jpeg,image/webp,image/svg+xml"
        required
        hint="PNG, JPEG, WebP or SVG. Black on white prints best, at about 400 pixels wide."
        onChange={({ target }) => setFile(target.files?.[0])}
      />
      {id ? (
        <p>
          Tickets get the new picture at once. Store it in the printers again to make them quick.
        </p>
      ) : (
        <Input
          label="Name"
          name="id"
          required
          pattern={ID_PATTERN}
          maxLength={64}
          placeholder="logo"
          hint="One word. Templates and apps use it to name the picture."
        />
      )}
    </FormAction>
  );
}

function Logo({ id, format, width, height }: Asset): ReactNode {
  const { own } = useRights();
  return (
    <li>
      <LogoPicture id={id} />
      <div>
        <strong>{id}</strong>
        <small>
          {format.toUpperCase()}, {width} × {height} pixels
        </small>
        <code>{JSON.stringify({ type: 'image', asset: id })}</code>
      </div>
      <div className="row">
        <Link
          className="button"
          href={withQuery('/bulk', { of: 'printers', action: 'store-logos', logo: id })}
        >
          Store in printers<span className="unseen"> {id}</span>
        </Link>
        {own && <UploadLogo id={id} />}
        {own && (
          <RemoveAction
            what={id}
            about={id}
            look="plain"
            run={() => api.delete('/v1/assets/{id}', { path: { id } })}
          >
            Jobs that name it are refused from then on, and orders print without it.
          </RemoveAction>
        )}
      </div>
    </li>
  );
}

export function LogosPage(): ReactNode {
  const { own } = useRights();
  const none = (
    <Empty icon={Image} title="No logos yet">
      Upload one, and name it in a template. A printer that stores it prints it sooner.
    </Empty>
  );
  return (
    <SetupPage>
      <Card title="Logos" aside={own && <UploadLogo />}>
        <Loaded query={useAll<Asset>('/v1/assets')} empty={none}>
          {(logos) => (
            <ul className="logos">
              {logos.map((logo) => (
                <Logo key={logo.id} {...logo} />
              ))}
            </ul>
          )}
        </Loaded>
      </Card>
    </SetupPage>
  );
}
