export type { Habits } from './habits/schema';
export { habits } from './habits/sets';
export { listen } from './listen';
export type { Ticket } from './paper';
export { preview } from './preview';
export type { Preview } from './preview-result';
export { VirtualPrinter } from './virtual-printer';
export type { PrinterOptions } from './virtual-printer';
