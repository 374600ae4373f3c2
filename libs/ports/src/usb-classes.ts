export const PRINTER_CLASS = 7;
const VENDOR_CLASS = 255;

/** Epson's TM printers may be set to a vendor class, and then take the same bytes. Its scanners have other ids. */
const EPSON_TM = /^04b8:(0202|0e..)$/;

export const isPrinterInterface = (interfaceClass: number, usbId: string): boolean =>
  interfaceClass === PRINTER_CLASS || (interfaceClass === VENDOR_CLASS && EPSON_TM.test(usbId));

export const usbIdOf = ({ vendor, product }: { vendor: number; product: number }): string =>
  [vendor, product].map((id) => id.toString(16).padStart(4, '0')).join(':');
