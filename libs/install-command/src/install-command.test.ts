import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { linuxCommand, windowsCommand } from '.';

it.each([
  ['agent.md', linuxCommand],
  ['windows.md', windowsCommand],
])('gives the command that %s shows', (page, commandOf) => {
  const text = readFileSync(new URL(`../../../docs/${page}`, import.meta.url), 'utf8');
  expect(text.split('\n')).toContain(commandOf('https://print.example.com', 'TOKEN'));
});

it("keeps an address inside PowerShell's quotation marks", () => {
  expect(windowsCommand("http://host/joe's")).toMatch(/ -Server 'http:\/\/host\/joe''s'$/);
});
