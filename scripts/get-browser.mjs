// Installs a browser if there is none: Debian's when running as root there, otherwise Playwright's.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { findBrowser } from './browser.mjs';

const run = (command) =>
  execSync(command, { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } });
// Ubuntu's package of the same name is a snap, which does not run in a container.
const isDebian = existsSync('/etc/os-release') && /^ID=debian$/m.test(readFileSync('/etc/os-release', 'utf8'));

if (!findBrowser()) {
  if (isDebian && process.getuid?.() === 0)
    run('apt-get update && apt-get install -y --no-install-recommends chromium');
  else run('npx playwright install chromium');
}
