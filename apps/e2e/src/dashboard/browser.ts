import { execFileSync } from 'node:child_process';
import axe from 'axe-core';
import {
  type Browser,
  type BrowserContextOptions,
  chromium,
  type Locator,
  type Page,
} from 'playwright-core';

const FLAGS = ['--disable-gpu', '--disable-quic'];
const SERIOUS = ['serious', 'critical'];

export const PHONE = { viewport: { width: 360, height: 740 } };

/** The `chromium` on the PATH. */
export function launchBrowser(): Promise<Browser> {
  const executablePath = execFileSync('sh', ['-c', 'command -v chromium']).toString().trim();
  return chromium.launch({ executablePath, args: FLAGS });
}

export interface Visit {
  page: Page;
  /** Exceptions, breaches of the content security policy, and requests to other hosts. */
  mishaps: string[];
}

/** Opens a URL as a new visitor. */
export async function visit(
  browser: Browser,
  url: string,
  options?: BrowserContextOptions,
): Promise<Visit> {
  const { origin } = new URL(url);
  const page = await browser.newPage({ baseURL: origin, reducedMotion: 'reduce', ...options });
  const mishaps: string[] = [];
  page.setDefaultTimeout(60_000);
  page.on('pageerror', ({ message }) => mishaps.push(message));
  page.on('console', (message) => {
    // The browser also logs each answer that is no success, such as a form's refusal.
    if (message.type() === 'error' && !message.text().startsWith('Failed to load resource'))
      mishaps.push(message.text());
  });
  page.on('request', (request) => {
    if (![origin, 'null'].includes(new URL(request.url()).origin)) mishaps.push(request.url());
  });
  await page.goto(url);
  return { page, mishaps };
}

interface UserActions {
  press(button: string | RegExp, within?: Locator): Promise<void>;
  follow(link: string): Promise<void>;
  region(name: string): Locator;
  dialog(): Locator;
}

/** What a user does, on a page that a hook has yet to open. */
export const userActions = (page: () => Page): UserActions => ({
  press: (name, within) => (within ?? page()).getByRole('button', { name }).click(),
  follow: (name) => page().getByRole('link', { name }).first().click(),
  region: (name) => page().getByRole('region', { name, exact: true }),
  dialog: () => page().getByRole('dialog'),
});

/** Waits until a view has all its data. */
export async function settled(page: Page): Promise<void> {
  await page.getByRole('heading', { level: 1 }).waitFor();
  await page.locator('.loading').first().waitFor({ state: 'detached' });
}

/** What axe finds serious, and whether the page has to be scrolled sideways. */
export async function accessibilityProblems(page: Page): Promise<string[]> {
  if (!(await page.evaluate('"axe" in window'))) await page.evaluate(axe.source);
  const violations = await page.evaluate<axe.Result[]>(
    'axe.run({ resultTypes: ["violations"], preload: false }).then((found) => found.violations)',
  );
  const flaws = violations
    .filter(({ impact }) => SERIOUS.includes(impact ?? ''))
    .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
  const tooWide = await page.evaluate('document.documentElement.scrollWidth > innerWidth');
  return tooWide ? [...flaws, 'wider than the screen'] : flaws;
}
