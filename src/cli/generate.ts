import { type GenerateOptions, type GeneratorSetting, generateMap, generatorSettings } from 'hexscape';
import { type Command, type Flag, type Flags, numberFlag, valuesOf } from './command';
import { OUTPUT_FLAGS, OUTPUT_HELP, prepareOutput } from './output';
import { tell } from './terminal';

const USUAL_SIZE = { columns: 512, rows: 384 };

function flagOf(setting: GeneratorSetting): Flag {
  const usual = `by default ${setting.default}`;
  return 'choices' in setting
    ? { takes: 'NAME', help: `${setting.group}: ${setting.choices.join(', ')}; ${usual}` }
    : numberFlag(`${setting.group}: ${setting.min} to ${setting.max}; ${usual}`);
}

const WORLD_FLAGS: Flags = {
  columns: numberFlag(`cells from west to east; by default ${USUAL_SIZE.columns}`),
  rows: numberFlag(`cells from south to north; by default ${USUAL_SIZE.rows}`),
  seed: numberFlag('the same seed and settings give the same world; by default a random one'),
  wrap: { help: 'join the east edge to the west' },
  settlements: { help: 'add towns, farms, walls and roads' },
  workers: numberFlag('the most threads to use; by default one for each core'),
  ...Object.fromEntries(generatorSettings.map((setting) => [setting.name, flagOf(setting)])),
};

export const generate: Command = {
  summary: `Generates a world.\n${OUTPUT_HELP}`,
  operands: ['<output>'],
  flags: { ...WORLD_FLAGS, ...OUTPUT_FLAGS },
  examples: ['world.hexmap --columns 4096 --rows 4096 --wrap --settlements', 'isles.png --seed 7 --land-percentage 25'],
  async run([output], values, task) {
    const write = await prepareOutput(output, values, task);
    const map = await generateMap({ ...task, ...USUAL_SIZE, ...valuesOf(WORLD_FLAGS, values) } as GenerateOptions);
    if (values.seed === undefined && !values.quiet) tell(`The seed is ${map.generator!.seed}.`);
    await write(map);
  },
};
