import { readFileSync } from 'node:fs';
import sharp from 'sharp';

/** The logo's background. A phone cuts an icon to its own shape, so the corners are filled. */
const COLOR = '#4338ca';
const MANIFEST = 'manifest.webmanifest';

/** A Vite plugin for what a phone needs to add the dashboard to its home screen. */
export function homeScreen(logo) {
  const icons = new Map();
  const draw = (size) =>
    sharp(readFileSync(logo)).resize(size, size).flatten({ background: COLOR }).png().toBuffer();
  const link = (rel, href) => ({ tag: 'link', attrs: { rel, href }, injectTo: 'head' });

  return {
    name: 'home-screen',
    async renderStart() {
      for (const size of [180, 192, 512]) {
        const asset = { type: 'asset', name: `icon-${size}.png`, source: await draw(size) };
        icons.set(size, `/${this.getFileName(this.emitFile(asset))}`);
      }
      const manifest = {
        id: '/',
        name: 'Tearbar',
        start_url: '/',
        display: 'standalone',
        background_color: '#f6f6f8',
        theme_color: COLOR,
        icons: [192, 512].map((size) => ({
          src: icons.get(size),
          sizes: `${size}x${size}`,
          type: 'image/png',
          purpose: 'any maskable',
        })),
      };
      this.emitFile({ type: 'asset', fileName: MANIFEST, source: JSON.stringify(manifest) });
    },
    transformIndexHtml: () => [
      link('manifest', `/${MANIFEST}`),
      link('apple-touch-icon', icons.get(180)),
    ],
  };
}
