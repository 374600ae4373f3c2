import { ImageOff } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Job } from '../api/types';
import { Paper } from '../ui/paper';
import { Empty } from '../ui/states';

export function JobPicture({ job }: { job: Job }): ReactNode {
  // A job that moves to another printer is drawn anew.
  const src = `/v1/jobs/${job.id}/preview.png#${job.printer}`;
  const [broken, setBroken] = useState<string>();
  return broken === src ? (
    <Empty icon={ImageOff} title="There is no picture">
      The ticket puts nothing on paper, cannot be drawn, or has been erased.
    </Empty>
  ) : (
    <div className="desk">
      <Paper src={src} alt="The ticket, as its printer prints it" onError={() => setBroken(src)} />
    </div>
  );
}
