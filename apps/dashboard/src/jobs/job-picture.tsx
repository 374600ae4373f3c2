import { ImageOff } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Job } from '../api/types';
import { useWords } from '../language/use-words';
import { Paper } from '../ui/paper';
import { Empty } from '../ui/states';

export function JobPicture({ job }: { job: Job }): ReactNode {
  const words = useWords().tickets;
  // A job that moves to another printer is drawn anew.
  const src = `/v1/jobs/${job.id}/preview.png#${job.printer}`;
  const [broken, setBroken] = useState<string>();
  return broken === src ? (
    <Empty icon={ImageOff} title={words.noPicture}>
      {words.whyNoPicture}
    </Empty>
  ) : (
    <div className="desk">
      <Paper src={src} alt={words.picture} onError={() => setBroken(src)} />
    </div>
  );
}
