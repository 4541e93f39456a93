import { launchBrowser } from './browser.mjs';
import { startDevServer } from './dev-server.mjs';

/** An empty, isolated page in Chromium that can import the project's source. Any error that it logs fails `close`. */
export async function openStage(browserArguments) {
  const server = await startDevServer();
  const browser = await launchBrowser(browserArguments);
  const page = await browser.newPage({ viewport: { width: 1920, height: 1080 } });
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => ['error', 'warning'].includes(message.type()) && errors.push(message.text()));
  await page.goto(`${server.url}scripts/stage.html`);
  return {
    page,
    async close() {
      await browser.close();
      await server.close();
      if (errors.length > 0) throw new Error(`The page reported:\n${errors.slice(0, 5).join('\n')}`);
    },
  };
}
