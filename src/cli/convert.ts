import type { Command } from './command';
import { INPUT_FLAGS, readMap, sourceOf } from './input';
import { OUTPUT_FLAGS, OUTPUT_HELP, prepareOutput } from './output';

export const convert: Command = {
  summary: `Converts a map, or exports it as a picture or a model.\n${OUTPUT_HELP}`,
  operands: ['<input>', '<output>'],
  flags: { ...OUTPUT_FLAGS, ...INPUT_FLAGS },
  examples: [
    'island.map island.hexmap',
    'alps.png alps.hexmap --columns 400 --sea-level 600',
    'world.hexmap town.glb --region 120,80,48,48',
    'world.hexmap heights.png --format heightmap',
  ],
  async run([input, output], values, task) {
    const write = await prepareOutput(output, values, task);
    await write(await readMap(input, await sourceOf(input, task), values, task));
  },
};
