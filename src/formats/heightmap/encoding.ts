// What a pixel's number means as a height.
import { HexscapeError } from '../../core/error';
import type { HeightmapOptions } from '../options';
import type { Pacer } from '../pacer';
import { NO_DATA, type Samples, brightnessOf } from './samples';

/** Turns a sample into metres, or into a brightness from 0 to 1. NaN is no data. */
export interface Encoding {
  isMetres: boolean;
  heightOf(sample: number): number;
}

/** The Earth's range, with a margin. Tile servers mark missing data with values beyond it. */
const [DEEPEST, HIGHEST] = [-12_000, 9000];
/** Lossy compression and dithering leave a grey picture's channels this far apart. */
const GREY_TOLERANCE = 8;
/** A few stray pixels do not change what a picture is. */
const CONVINCING_SHARE = 0.98;
const SURVEYED_PIXELS = 20_000;

const terrariumMetres = (color: number) => color / 256 - 32_768;
const mapboxMetres = (color: number) => color / 10 - 10_000;
const isEarthly = (metres: number) => metres >= DEEPEST && metres <= HIGHEST;

const inMetres = (metresOf: (color: number) => number): Encoding => ({
  isMetres: true,
  heightOf: (color) => (isEarthly(metresOf(color)) ? metresOf(color) : NaN),
});

const COLOR_ENCODINGS = {
  terrarium: inMetres(terrariumMetres),
  mapbox: inMetres(mapboxMetres),
  grey: {
    isMetres: false,
    heightOf: (color: number) => brightnessOf(color >> 16, (color >> 8) & 255, color & 255) / 255,
  },
};

function isGrey(color: number): boolean {
  const channels = [color >> 16, (color >> 8) & 255, color & 255];
  return Math.max(...channels) - Math.min(...channels) <= GREY_TOLERANCE;
}

/** Each encoding spends most of its red channel on heights that the Earth lacks, and the two do not overlap. */
function recognize({ values }: Samples, pacer: Pacer): keyof typeof COLOR_ENCODINGS {
  const count = Math.min(values.length, SURVEYED_PIXELS);
  // Black is left out: it is grey, and it is how both encodings mark missing data.
  const colors = Array.from(
    { length: count },
    (_, place) => values[Math.floor((place * values.length) / count)],
  ).filter((color) => color !== NO_DATA && color !== 0);
  const mostly = (test: (color: number) => boolean) => colors.filter(test).length >= CONVINCING_SHARE * colors.length;
  if (mostly(isGrey)) return 'grey';
  if (mostly((color) => isEarthly(terrariumMetres(color)))) return 'terrarium';
  // With no red at all, it would all lie 3 km under the sea: that is rather a picture in green or blue.
  if (mostly((color) => isEarthly(mapboxMetres(color))) && colors.some((color) => color >> 16)) return 'mapbox';
  pacer.warn('This picture is in colour, but is no Terrarium or Mapbox tile, so its brightness was taken for height.');
  return 'grey';
}

export function chooseEncoding(
  samples: Samples,
  choice: Required<HeightmapOptions>['encoding'],
  pacer: Pacer,
): Encoding {
  const { white } = samples;
  if (white === null) return COLOR_ENCODINGS[choice === 'auto' ? recognize(samples, pacer) : choice];
  if (choice === 'auto' || choice === 'grey') return { isMetres: false, heightOf: (sample) => sample / white };
  throw new HexscapeError(
    'invalid-argument',
    `The encoding "${choice}" needs a picture in colour, and this one is grey. Leave the encoding out.`,
  );
}
