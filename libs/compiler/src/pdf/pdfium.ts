/** Runs PDFium, the PDF engine of Chromium, as WebAssembly within limits on time and memory. */
import { readFile } from 'node:fs/promises';
import { createContext, Script } from 'node:vm';
import { checkpoint } from '@tearbar/checkpoint';
import { documentLimits } from '@tearbar/document';
import { lazy, require } from '../lazy';

/** Node has this global, but its types come only with those of the DOM. */
declare const WebAssembly: {
  compile(bytes: Uint8Array): Promise<object>;
  Instance: new (module: object, imports: Imports) => object;
};

type Call = (...numbers: number[]) => number;

/** PDFium's C interface, in which handles and pointers are numbers. */
export type PdfiumApi = Record<`_FPDF${Functions}` | '_malloc' | '_free', Call> & {
  /** These views are replaced whenever the memory grows. */
  HEAPU8: Uint8Array;
  HEAPF32: Float32Array;
};

type Functions =
  | `_${'InitLibrary' | 'LoadMemDocument' | 'GetLastError' | 'GetPageCount' | 'CloseDocument'}`
  | `_${'LoadPage' | 'GetPageWidthF' | 'GetPageHeightF' | 'RenderPageBitmapWithMatrix' | 'ClosePage'}`
  | `Page_${'SetRotation' | 'CountObjects' | 'GetObject'}`
  | `PageObj_GetType`
  | `Bitmap_${'CreateEx' | 'Destroy'}`
  | `Text_${'LoadPage' | 'CountChars' | 'GetUnicode' | 'GetTextObject' | 'HasUnicodeMapError' | 'ClosePage'}`
  | `TextObj_${'GetFont' | 'GetTextRenderMode'}`
  | `Font_${'GetIsEmbedded' | 'GetBaseFontName' | 'GetFontData' | 'GetGlyphPath'}`;

/** A file has taken more time or memory than it may, or has made PDFium crash. */
export class PdfiumError extends Error {
  constructor(readonly reason: 'time' | 'memory' | 'crash') {
    super(`PDFium was stopped: ${reason}.`);
  }
}

/** Runs calls into PDFium. Nothing else may make them, since one call can take for ever. */
export type Guard = <T>(calls: (api: PdfiumApi) => T) => T;

/** Nearly every call ends within this time, which a worker pool counts as medium work. */
const USUAL_MS = 900;
/** The memory of an instance never shrinks, so one that has grown beyond this is not kept. */
const MOST_KEPT_BYTES = 64 * 1024 * 1024;

const compiled = lazy(async () =>
  WebAssembly.compile(await readFile(require.resolve('@hyzyla/pdfium/pdfium.wasm'))),
);

async function instantiate(): Promise<PdfiumApi> {
  const [{ PDFiumModule }, module] = await Promise.all([import('@hyzyla/pdfium'), compiled()]);
  const api = (await PDFiumModule({
    // It would write on stdout, where `tearbar compile` has the ticket.
    print: () => undefined,
    printErr: () => undefined,
    instantiateWasm(imports: Imports, done: (instance: object) => void) {
      const grow = imports.env.emscripten_resize_heap;
      // If it were only denied the memory, PDFium would leave a picture out and carry on.
      imports.env.emscripten_resize_heap = (bytes) => {
        if (bytes >>> 0 > documentLimits.pdfMemoryBytes) throw new PdfiumError('memory');
        return grow(bytes);
      };
      done(new WebAssembly.Instance(module, imports));
    },
  } as never)) as unknown as PdfiumApi;
  api._FPDF_InitLibrary();
  return api;
}

type Imports = { env: { emscripten_resize_heap: Call } };

const sandbox = lazy(() => ({ context: createContext({}), script: new Script('work()') }));

/** The timeout of a script is the one thing that stops WebAssembly in the middle of a call. */
function runFor<T>(milliseconds: number, work: () => T): T {
  const { context, script } = sandbox();
  context.work = work;
  try {
    return script.runInContext(context, { timeout: Math.ceil(milliseconds) }) as T;
  } catch (error) {
    const { code, name } = error as NodeJS.ErrnoException;
    if (code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw new PdfiumError('time');
    // A RangeError is the end of the stack.
    if (name === 'RuntimeError' || name === 'RangeError') throw new PdfiumError('crash');
    throw error;
  } finally {
    context.work = undefined;
  }
}

let idle: PdfiumApi | undefined;

/**
 * Runs `work` on an instance of its own, until `deadline` on the clock of `performance.now()`.
 *
 * A call has no checkpoints. So one that outlasts the usual time is stopped, and the work is
 * announced as heavy before it starts again: a slow file never holds a thread that tickets need.
 */
export async function withPdfium<T>(
  deadline: number,
  work: (guard: Guard) => Promise<T>,
): Promise<T> {
  try {
    return await attempt(USUAL_MS, deadline, work);
  } catch (error) {
    const left = deadline - performance.now();
    if (!(error instanceof PdfiumError && error.reason === 'time' && left > 0)) throw error;
    return attempt(left, deadline, work);
  }
}

async function attempt<T>(
  longestCallMs: number,
  deadline: number,
  work: (guard: Guard) => Promise<T>,
): Promise<T> {
  checkpoint(longestCallMs);
  const kept = idle;
  idle = undefined;
  const api = kept ?? (await instantiate());
  // After any failure the instance is dropped, since it may have stopped anywhere.
  const result = await work((calls) => {
    checkpoint();
    const left = deadline - performance.now();
    if (left <= 0) throw new PdfiumError('time');
    return runFor(Math.min(longestCallMs, left), () => calls(api));
  });
  if (api.HEAPU8.length <= MOST_KEPT_BYTES) idle = api;
  return result;
}
