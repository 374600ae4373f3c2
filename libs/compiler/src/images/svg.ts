import { execFile } from 'node:child_process';
import { checkpoint } from '@tearbar/checkpoint';
import { documentLimits } from '@tearbar/document';
import { refuse } from '../errors';
import { require } from '../lazy';
import type { Size } from '../text/style';

/** With these, a few bytes can ask for hours of drawing. */
const MULTIPLIES_WORK = /filter|pattern|mask|marker|dasharray|href|ENTITY/;
const PLAIN = { bytes: 64 * 1024, pixels: 500_000 };

/** Whether an SVG is sure to be drawn quickly. The renderer cannot be stopped once it has begun. */
export function isQuickToDraw(svg: Buffer, { width, height }: Size): boolean {
  return (
    svg.length <= PLAIN.bytes &&
    width * height <= PLAIN.pixels &&
    !MULTIPLIES_WORK.test(String(svg))
  );
}

const RENDER = `
  const [sharp, width, height] = process.argv.slice(1);
  const image = require(sharp)().resize(+width, +height, { fit: 'fill' }).png({ compressionLevel: 1 });
  image.on('error', (error) => {
    console.error(error.message);
    process.exitCode = 1;
  });
  process.stdin.pipe(image).pipe(process.stdout);
`;

/** Draws an SVG as a PNG in a process of its own, which is ended if it takes too long. */
export function drawInChildProcess(svg: Buffer, size: Size, pointer: string): Promise<Buffer> {
  const { imageSeconds } = documentLimits;
  checkpoint(imageSeconds * 1000);
  const script = ['-e', RENDER, require.resolve('sharp'), `${size.width}`, `${size.height}`];
  const limits = { timeout: imageSeconds * 1000, maxBuffer: Infinity };
  return new Promise<{ png: Buffer; fault?: string | undefined }>((resolve) => {
    const child = execFile(
      process.execPath,
      ['--input-type=commonjs', ...script],
      { ...limits, killSignal: 'SIGKILL', encoding: 'buffer' },
      (error, png, stderr) => {
        const [reason = ''] = String(stderr).trim().split('\n');
        const fault = error?.killed ? `it takes more than ${imageSeconds} seconds` : reason;
        resolve(error ? { png, fault } : { png });
      },
    );
    // A process that dies early closes its input, and the callback says why.
    child.stdin?.on('error', () => undefined).end(svg);
  }).then(({ png, fault }) =>
    fault === undefined
      ? png
      : refuse('invalid-image', pointer, `The SVG cannot be drawn: ${fault}.`),
  );
}
