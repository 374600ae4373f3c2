import { type ReactNode, useState } from 'react';

/** A screen's pixels are coarser than a printer's dots. */
const PIXELS_PER_DOT = 0.62;

interface PaperProps {
  src: string;
  alt: string;
  onError?: () => void;
}

/** A ticket with a torn edge, blank until it is drawn, and so wide that 58 mm paper looks narrower than 80 mm. */
export function Paper({ src, alt, onError }: PaperProps): ReactNode {
  const [dots, setDots] = useState<number>();
  return (
    <div className="paper" data-drawn={dots} style={{ width: dots && dots * PIXELS_PER_DOT }}>
      <img
        src={src}
        alt={alt}
        onLoad={(event) => setDots(event.currentTarget.naturalWidth)}
        onError={onError}
      />
    </div>
  );
}
