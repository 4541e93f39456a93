// The units' section: for each, a column and a row of 2 bytes, and a heading of 8.
import type { MapShape } from '../../hex/coordinates';
import type { MapUnit } from '../../map/units';
import { type Bytes, viewOf } from '../bytes';
import { damaged } from '../refusals';
import { FORMAT } from './container';

export const UNIT_BYTES = 12;

export function encodeUnits(units: readonly MapUnit[]): Bytes {
  const bytes = new Uint8Array(units.length * UNIT_BYTES);
  const view = viewOf(bytes);
  units.forEach(({ column, row, heading }, place) => {
    view.setUint16(place * UNIT_BYTES, column, true);
    view.setUint16(place * UNIT_BYTES + 2, row, true);
    view.setFloat64(place * UNIT_BYTES + 4, heading, true);
  });
  return bytes;
}

export function decodeUnits(bytes: Bytes, shape: MapShape): MapUnit[] {
  if (bytes.length % UNIT_BYTES) throw damaged(FORMAT, 'its last unit is cut short');
  const view = viewOf(bytes);
  return Array.from({ length: bytes.length / UNIT_BYTES }, (_, place) => {
    const column = view.getUint16(place * UNIT_BYTES, true);
    const row = view.getUint16(place * UNIT_BYTES + 2, true);
    const heading = view.getFloat64(place * UNIT_BYTES + 4, true);
    if (column >= shape.columns || row >= shape.rows || !Number.isFinite(heading))
      throw damaged(FORMAT, `unit ${place} is off the map, or has no heading`);
    return { column, row, heading };
  });
}
