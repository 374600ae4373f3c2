import { profileFrom } from './profile-json';

/** The paper that the virtual printer makes of `bytes`. This runs in a worker thread. */
export async function drawPreview(input: {
  bytes: Uint8Array;
  profileJson: string;
}): Promise<{ text: string; png: Uint8Array; problems: string[] }> {
  // Loaded when it is first needed, since most threads never draw.
  const { preview } = await import('@tearbar/emulator');
  const paper = await preview(input.bytes, profileFrom(input.profileJson));
  return { text: paper.text, png: await paper.png(), problems: paper.problems };
}
