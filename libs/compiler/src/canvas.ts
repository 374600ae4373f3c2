import type * as Canvas from '@napi-rs/canvas';
import { lazy, require } from './lazy';

export const canvasLibrary = lazy(() => require('@napi-rs/canvas') as typeof Canvas);
