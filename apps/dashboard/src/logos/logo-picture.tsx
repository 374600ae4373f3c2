import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api } from '../api/client';
import { Loaded } from '../ui/states';

/** A logo in the dots that 80 mm paper gets, which says more than the file's own colours would. */
export function LogoPicture({ id }: { id: string }): ReactNode {
  const preview = useQuery({
    queryKey: ['/v1/previews', id],
    queryFn: () =>
      api.post('/v1/previews', {
        body: {
          profile: 'generic-80',
          document: { blocks: [{ type: 'image', asset: id, align: 'center' }] },
        },
      }),
    refetchInterval: false,
  });
  return (
    <Loaded query={preview}>
      {({ png }) => (
        <img
          className="logo-picture"
          src={`data:image/png;base64,${png}`}
          alt={`The logo ${id}, as it prints`}
        />
      )}
    </Loaded>
  );
}
