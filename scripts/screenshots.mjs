// Draws the scenes of gallery/scenes.js: `npm run screenshots -- [--size 1280x720] [--out folder] [scene…]`.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { openStage } from './stage.mjs';

const { values, positionals: wanted } = parseArgs({
  allowPositionals: true,
  options: { size: { type: 'string', default: '1280x720' }, out: { type: 'string', default: '.cache/screenshots' } },
});
const [, width, height] = (/^(\d+)x(\d+)$/.exec(values.size) ?? []).map(Number);
if (!width || !height) throw new Error(`--size is "${values.size}", but must be like 1280x720.`);

const { page, close } = await openStage();
try {
  const studio = await page.evaluateHandle(
    async (film) => ({
      shoot: (await import('/scripts/gallery/camera.js')).createCamera(film),
      scenes: (await import('/scripts/gallery/scenes.js')).SCENES,
    }),
    { width, height, type: 'image/webp' },
  );
  const names = await studio.evaluate(({ scenes }) => Object.keys(scenes));
  const unknown = wanted.find((name) => !names.includes(name));
  if (unknown) throw new Error(`There is no scene "${unknown}". The scenes are: ${names.join(', ')}.`);

  mkdirSync(values.out, { recursive: true });
  for (const name of names.filter((name) => wanted.length === 0 || wanted.includes(name))) {
    const dataUrl = await studio.evaluate(async ({ shoot, scenes }, name) => shoot(...(await scenes[name]())), name);
    const file = join(values.out, `${name}.webp`);
    writeFileSync(file, Buffer.from(dataUrl.split(',')[1], 'base64'));
    console.log(file);
  }
} finally {
  await close();
}
