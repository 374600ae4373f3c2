/** How much an `Accept` header wants a media type: by its most specific entry, from 0 to 1. */
function weightOf(accept: string, type: string): { quality: number; named: boolean } {
  const entries = accept.split(',').map((entry) => entry.split(';').map((part) => part.trim()));
  for (const pattern of [type, type.replace(/\/.*/, '/*'), '*/*']) {
    const entry = entries.find(([name]) => name === pattern);
    if (!entry) continue;
    const quality = Number(entry.find((part) => part.startsWith('q='))?.slice(2) ?? 1);
    return { quality, named: pattern === type };
  }
  return { quality: 0, named: false };
}

/** Whether an `Accept` header asks for this media type rather than JSON. */
export function prefersToJson(type: string, accept = ''): boolean {
  const wanted = weightOf(accept.toLowerCase(), type);
  const json = weightOf(accept.toLowerCase(), 'application/json');
  if (wanted.quality !== json.quality) return wanted.quality > json.quality;
  return wanted.quality > 0 && wanted.named && !json.named;
}
