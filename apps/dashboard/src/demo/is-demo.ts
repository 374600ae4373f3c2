/** The server marks the page when it has virtual printers to control. */
export const isDemo = 'demo' in document.documentElement.dataset;
