import { describe } from '../../core/check';
import { createGrid } from '../../map/grid';
import type { HexMap, Json } from '../../map/hex-map';
import type { Bytes } from '../bytes';
import { unpack, unzlib } from '../compression';
import { parseJson } from '../json/outline';
import { MAX_METADATA_BYTES, checkLimit, checkUnitCount } from '../limits';
import { mendedMap } from '../mended-map';
import type { Pacer } from '../pacer';
import { damaged, tooNew } from '../refusals';
import { tilesOf } from '../tiles';
import { type Block, FORMAT, TAGS, readContainer, unknownSections } from './container';
import { overlapped } from './overlapped';
import { decodeTile, tileLayout } from './tile';
import { UNIT_BYTES, decodeUnits } from './units';

const KNOWN_TAGS: readonly string[] = Object.values(TAGS);
/** As in PNG, a section whose tag starts with a small letter is one that a reader can do without. */
const OPTIONAL_TAG = /^[a-z]/;

function inflate({ stored, length }: Block, name: string, pacer: Pacer): Promise<Bytes> {
  return unpack({ parts: [stored], length, unpacker: unzlib, format: FORMAT, name }, pacer);
}

function findSection(sections: Block[], wanted: string): Block | undefined {
  const [section, twin] = sections.filter(({ tag }) => tag === wanted);
  if (twin) throw damaged(FORMAT, `it has two "${wanted}" sections`);
  return section;
}

async function readField(sections: Block[], name: 'generator' | 'metadata', pacer: Pacer): Promise<Json> {
  const section = findSection(sections, TAGS[name]);
  if (!section) return null;
  checkLimit(`The size in bytes of the map's ${name}`, section.length, MAX_METADATA_BYTES, 'Keep less in it.');
  return (await parseJson(await inflate(section, `the ${name}`, pacer), pacer)) as Json;
}

export async function readHexmap(file: Bytes, pacer: Pacer): Promise<HexMap> {
  pacer.stage('verifying', 0.05);
  const { shape, tiles, sections } = await readContainer(file, pacer);
  const unknown = sections.filter(({ tag }) => !KNOWN_TAGS.includes(tag));
  const needed = unknown.find(({ tag }) => !OPTIONAL_TAG.test(tag));
  if (needed) throw tooNew(FORMAT, `it cannot be read without its section ${describe(needed.tag)}`);

  const unitSection = findSection(sections, TAGS.units);
  checkUnitCount(Math.floor((unitSection?.length ?? 0) / UNIT_BYTES));
  const units = unitSection ? decodeUnits(await inflate(unitSection, 'the list of units', pacer), shape) : [];
  const metadata = await readField(sections, 'metadata', pacer);
  const generator = await readField(sections, 'generator', pacer);
  if (typeof generator !== 'object' || Array.isArray(generator))
    throw damaged(FORMAT, "the generator's settings are not an object");

  const regions = tilesOf(shape);
  regions.forEach(({ columns, rows }, place) => {
    const [least, most] = [1, columns * rows].map((paletteSize) => tileLayout(columns * rows, paletteSize).length);
    if (tiles[place].length < least || tiles[place].length > most)
      throw damaged(FORMAT, `tile ${place} claims a length that no tile has`);
  });
  const grid = createGrid(shape);
  pacer.stage('reading', 0.7);
  await overlapped(regions, pacer, async (region, place) =>
    decodeTile(await inflate(tiles[place], `tile ${place}`, pacer), grid, region),
  );

  const map = Object.assign(await mendedMap(grid, pacer), { units, metadata, generator });
  // Copies, so that the map does not keep the whole file alive, nor change with it.
  unknownSections.set(
    map,
    unknown.map((section) => ({ ...section, stored: section.stored.slice() })),
  );
  return map;
}
