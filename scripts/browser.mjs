// Finds a Chromium and says how to start it with WebGPU.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright';

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  ...['PROGRAMFILES', 'PROGRAMFILES(X86)', 'LOCALAPPDATA']
    .filter((name) => process.env[name])
    .map((name) => join(process.env[name], 'Google/Chrome/Application/chrome.exe')),
];

/** All of these are needed: with the first alone, the device is lost at the first frame. */
const SOFTWARE_GPU = [
  '--enable-unsafe-webgpu',
  '--enable-features=Vulkan',
  '--use-vulkan=swiftshader',
  '--use-webgpu-adapter=swiftshader',
  '--use-angle=swiftshader',
];
/** The CPU paints a page's own text and boxes far more cheaply than an imitated GPU does. */
const PLAIN_PAINTING = '--disable-gpu-rasterization';
const HARDWARE_GPU = ['--enable-unsafe-webgpu', '--enable-gpu', '--ignore-gpu-blocklist'];

/** The browser's path, or undefined if there is none. */
export function findBrowser() {
  const { CHROME_BIN, PATH = '' } = process.env;
  if (CHROME_BIN) {
    if (!existsSync(CHROME_BIN)) throw new Error(`CHROME_BIN is ${CHROME_BIN}, but there is no such file.`);
    return CHROME_BIN;
  }
  const onPath = COMMANDS.flatMap((command) => PATH.split(delimiter).map((folder) => join(folder, command)));
  return [...onPath, ...USUAL_PLACES, chromium.executablePath()].find(existsSync);
}

/** Playwright's launch options. The GPU is the software one, alike everywhere, unless HEXSCAPE_GPU=hardware. */
export function launchOptions(extraArguments = []) {
  const executablePath = findBrowser();
  if (!executablePath) throw new Error('No Chrome or Chromium was found. Install one, or set CHROME_BIN.');
  const gpu = process.env.HEXSCAPE_GPU === 'hardware' ? HARDWARE_GPU : [...SOFTWARE_GPU, PLAIN_PAINTING];
  return { executablePath, args: [...gpu, '--disable-quic', ...extraArguments] };
}

export const launchBrowser = (extraArguments) => chromium.launch(launchOptions(extraArguments));
