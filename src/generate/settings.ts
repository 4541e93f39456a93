// The generator's settings, described once: validation, forms and flags are all made from this list.
import { checkInteger, checkNumber, refuse } from '../core/check';
import { DIRECTION_NAMES } from '../hex/coordinates';

/** The generator's settings. `generatorSettings` has each one's range and default. */
export interface GeneratorSettings {
  /** The share of the map that is land. */
  landPercentage: number;
  /** The level of the sea. */
  waterLevel: number;
  /** The deepest sea floor. */
  elevationMinimum: number;
  /** The highest land, apart from `mountainHeight`. */
  elevationMaximum: number;
  /** The levels by which a large world's mountain chains rise above `elevationMaximum`. */
  mountainHeight: number;
  /** How much of the cliffs is worn down to slopes. */
  erosionPercentage: number;
  /** How ragged the chunks of raised and sunken land are. */
  jitterProbability: number;
  /** The fewest cells in a chunk. */
  chunkSizeMin: number;
  /** The most cells in a chunk. */
  chunkSizeMax: number;
  /** How often a chunk moves by two levels, which makes cliffs. */
  highRiseProbability: number;
  /** How often a chunk sinks. */
  sinkProbability: number;
  /** The number of separate regions in which land forms. */
  regionCount: number;
  /** The sea on each side of the line between two regions. */
  regionBorder: number;
  /** The sea along the east and west edges. */
  mapBorderX: number;
  /** The sea along the north and south edges. */
  mapBorderZ: number;
  /** How wet the land is before the water cycle runs. */
  startingMoisture: number;
  /** How readily water turns to clouds. */
  evaporationFactor: number;
  /** How readily clouds rain. */
  precipitationFactor: number;
  /** How readily moisture drains downhill. */
  runoffFactor: number;
  /** How readily moisture spreads over level ground. */
  seepageFactor: number;
  /** Where the wind blows from. */
  windDirection: 'NE' | 'E' | 'SE' | 'SW' | 'W' | 'NW';
  /** How strongly clouds follow the wind; at 1 they ignore it. */
  windStrength: number;
  /** How much of the land has rivers. */
  riverPercentage: number;
  /** How often rivers widen into lakes. */
  extraLakeProbability: number;
  /** The temperature at the poles. */
  lowTemperature: number;
  /** The temperature at the equator. */
  highTemperature: number;
  /** Which half of the globe the map shows. */
  hemisphere: 'both' | 'north' | 'south';
  /** How far temperature strays from that of its latitude. */
  temperatureJitter: number;
}

/** What a form or a command line needs to know of one setting: it has either a range or `choices`. */
export type GeneratorSetting = {
  /** Its option in `generateMap`. */
  readonly name: keyof GeneratorSettings;
  /** The heading under which it belongs. */
  readonly group: 'land' | 'chunks' | 'regions' | 'climate' | 'rivers' | 'temperature';
} & (
  | {
      /** The value used when none is given. */
      readonly default: number;
      /** The lowest value. */
      readonly min: number;
      /** The highest value. */
      readonly max: number;
      /** Whether it must be a whole number. */
      readonly integer: boolean;
    }
  | {
      /** The value used when none is given. */
      readonly default: string;
      /** Its values. */
      readonly choices: readonly string[];
    }
);

type Name = keyof GeneratorSettings;

const whole = (name: Name, value: number, min: number, max: number) => ({
  ...real(name, value, min, max),
  integer: true,
});
const real = (name: Name, value: number, min = 0, max = 1) => ({ name, default: value, min, max, integer: false });
const choice = (name: Name, value: string, choices: readonly string[]) => ({
  name,
  default: value,
  choices: Object.freeze([...choices]),
});
const group = (name: GeneratorSetting['group'], ...settings: ReturnType<typeof real | typeof choice>[]) =>
  settings.map((setting) => Object.freeze({ ...setting, group: name }));

function describeSettings(): readonly GeneratorSetting[] {
  return Object.freeze([
    ...group(
      'land',
      whole('landPercentage', 50, 5, 95),
      whole('waterLevel', 3, 1, 5),
      whole('elevationMinimum', -2, -4, 0),
      whole('elevationMaximum', 8, 6, 10),
      whole('mountainHeight', 0, 0, 24),
      whole('erosionPercentage', 50, 0, 100),
    ),
    ...group(
      'chunks',
      real('jitterProbability', 0.25, 0, 0.5),
      whole('chunkSizeMin', 30, 20, 200),
      whole('chunkSizeMax', 100, 20, 200),
      real('highRiseProbability', 0.25),
      real('sinkProbability', 0.2, 0, 0.4),
    ),
    ...group(
      'regions',
      whole('regionCount', 1, 1, 4),
      whole('regionBorder', 5, 0, 10),
      whole('mapBorderX', 5, 0, 10),
      whole('mapBorderZ', 5, 0, 10),
    ),
    ...group(
      'climate',
      real('startingMoisture', 0.1),
      real('evaporationFactor', 0.5),
      real('precipitationFactor', 0.25),
      real('runoffFactor', 0.25),
      real('seepageFactor', 0.125),
      choice('windDirection', 'NW', DIRECTION_NAMES),
      real('windStrength', 4, 1, 10),
    ),
    ...group('rivers', whole('riverPercentage', 10, 0, 20), real('extraLakeProbability', 0.25)),
    ...group(
      'temperature',
      real('lowTemperature', 0),
      real('highTemperature', 1),
      choice('hemisphere', 'both', ['both', 'north', 'south']),
      real('temperatureJitter', 0.1),
    ),
  ]);
}

/** Every setting of `generateMap`, with its default and its range or choices. Frozen. */
export const generatorSettings: readonly GeneratorSetting[] = /* @__PURE__ */ describeSettings();

function checkSetting(setting: GeneratorSetting, value: unknown): number | string {
  const { name } = setting;
  if (!('choices' in setting))
    return (setting.integer ? checkInteger : checkNumber)(name, value, setting.min, setting.max);
  const isDirection = name === 'windDirection';
  const chosen = setting.choices.find((text, place) =>
    typeof value === 'string' ? value.toLowerCase() === text.toLowerCase() : isDirection && value === place,
  );
  return chosen ?? refuse(name, `one of ${setting.choices.join(', ')}${isDirection ? ', or 0 to 5' : ''}`, value);
}

/** Every setting: the given ones checked, and defaults for the rest. */
export function checkSettings(given: Partial<Record<Name, unknown>>): GeneratorSettings {
  const entries = generatorSettings.map((setting) => {
    const value = given[setting.name];
    return [setting.name, value === undefined ? setting.default : checkSetting(setting, value)];
  });
  const settings: GeneratorSettings = Object.fromEntries(entries);
  if (settings.chunkSizeMin > settings.chunkSizeMax)
    refuse('chunkSizeMin', `at most chunkSizeMax (${settings.chunkSizeMax})`, settings.chunkSizeMin);
  return settings;
}
