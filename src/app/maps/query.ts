// Sources and poses, as they are written in the address. Values are checked by the library, whose refusals are shown.
import { type Pose, generatorSettings } from 'hexscape';
import { BLANK_GROUNDS, type BlankGround, type Shape, type Source } from './source';

const USUAL_SIZE = '80x60';
const POSE_FIELDS = ['x', 'z', 'distance', 'heading', 'tilt'] as const;

export const isOn = (query: URLSearchParams, name: string) =>
  query.has(name) && !['0', 'false'].includes(query.get(name)!);

function shapeOf(query: URLSearchParams): Shape {
  const size = /^(\d+)[x×](\d+)$/.exec(query.get('size') ?? USUAL_SIZE);
  if (!size) throw new Error(`The size in the address must be written like ${USUAL_SIZE}.`);
  return { columns: Number(size[1]), rows: Number(size[2]), wrap: isOn(query, 'wrap') };
}

/** Null if the address names no map. */
export function sourceOfQuery(query: URLSearchParams): Source | null {
  if (query.has('map')) return { kind: 'url', url: query.get('map')! };
  if (query.has('showcase')) return { kind: 'showcase' };
  if (query.has('blank')) {
    const ground = query.get('blank') || 'grass';
    const grounds = Object.keys(BLANK_GROUNDS);
    if (!grounds.includes(ground)) throw new Error(`A blank map in the address must be ${grounds.join(' or ')}.`);
    return { kind: 'blank', shape: shapeOf(query), ground: ground as BlankGround };
  }
  if (!query.has('seed')) return null;
  const settings = generatorSettings
    .filter(({ name }) => query.has(name))
    .map((setting) => [setting.name, 'choices' in setting ? query.get(setting.name) : Number(query.get(setting.name))]);
  const common = { ...shapeOf(query), seed: Number(query.get('seed')), settlements: isOn(query, 'settlements') };
  return { kind: 'generated', options: { ...common, ...Object.fromEntries(settings) } };
}

type Fields = Record<string, string | number | boolean | null | undefined>;

/** True is written as a bare name, and false and null are left out. */
export function writeQuery(fields: Fields): string {
  return Object.entries(fields)
    .filter(([, value]) => value !== false && value !== null && value !== undefined)
    .map(([name, value]) => (value === true ? name : `${name}=${encodeURIComponent(value!).replaceAll('%2C', ',')}`))
    .join('&');
}

const shapeFields = ({ columns, rows, wrap }: Shape): Fields => ({ size: `${columns}x${rows}`, wrap });

/** Empty for a file, which no address can bring back. */
export function queryOfSource(source: Source): string {
  switch (source.kind) {
    case 'generated': {
      const { options } = source;
      const changed = generatorSettings.filter((setting) => options[setting.name] !== setting.default);
      const settings = Object.fromEntries(changed.map(({ name }) => [name, options[name]]));
      return writeQuery({ seed: options.seed, ...shapeFields(options), settlements: options.settlements, ...settings });
    }
    case 'blank':
      return writeQuery({ blank: source.ground, ...shapeFields(source.shape) });
    case 'showcase':
      return writeQuery({ showcase: true });
    case 'url':
      return writeQuery({ map: source.url });
    default:
      return '';
  }
}

export function poseOfText(text: string | null): Pose | undefined {
  const numbers = text?.split(',').map(Number) ?? [];
  if (numbers.length !== POSE_FIELDS.length || !numbers.every(Number.isFinite)) return undefined;
  const [x, z, distance, heading, tilt] = numbers;
  return { x, z, distance, heading, tilt };
}

export const textOfPose = (pose: Pose) => POSE_FIELDS.map((field) => Number(pose[field].toFixed(1))).join(',');
