// A small island with every kind of terrain on it, made by edit commands alone.
import { type Direction, type Edit, HexMap, neighborCell } from 'hexscape';

type Fields = Omit<Extract<Edit, { type: 'set' }>, 'type' | 'column' | 'row' | 'radius'>;
type Disc = [column: number, row: number, radius: number];

const [SAND, GRASS, MUD, STONE, SNOW] = [0, 1, 2, 3, 4];
const [CASTLE, ZIGGURAT, GIANT_TREE] = [1, 2, 3];
const DIRECTIONS = ['NE', 'E', 'SE', 'SW', 'W', 'NW'];
const SEA_LEVEL = 3;

/** Each coat is laid over those before it. */
// prettier-ignore
const COATS: [Fields, ...Disc[]][] = [
  // The sea floor rises in shelves to the island.
  [{ terrain: MUD, elevation: -1, waterLevel: SEA_LEVEL }, [22, 16, 44]],
  [{ elevation: 0 }, [20, 17, 15], [29, 14, 11], [11, 13, 10]],
  [{ elevation: 1, terrain: SAND }, [20, 17, 13], [29, 14, 10], [11, 13, 8], [37, 27, 4]],
  [{ elevation: 2 }, [20, 18, 12], [29, 14, 8], [11, 13, 7], [37, 27, 3], [14, 4, 2]],
  [{ elevation: 3, terrain: GRASS }, [20, 18, 10], [28, 14, 7], [11, 14, 6], [24, 9, 3], [13, 22, 5]],
  [{ terrain: SAND }, [33, 12, 3], [31, 9, 2], [34, 16, 2]],
  [{ elevation: 3, terrain: SAND, plant: 2 }, [37, 27, 1], [38, 28, 0], [14, 4, 0]],
  // Bays, capes and reefs, which break the discs' straight sides.
  [{ elevation: 1, terrain: SAND }, [8, 3, 2], [27, 2, 2], [40, 8, 2], [3, 22, 2], [30, 28, 2], [39, 19, 1], [19, 1, 1]],
  [{ elevation: 2, terrain: SAND }, [11, 7, 2], [15, 8, 1], [29, 21, 1], [8, 20, 2], [28, 7, 1], [36, 14, 0], [26, 27, 1]],
  [{ elevation: 3, terrain: GRASS }, [22, 6, 1], [22, 4, 0], [7, 8, 1], [6, 24, 1], [8, 25, 1], [27, 25, 1], [28, 27, 0]],
  [{ elevation: 3, terrain: SAND, plant: 1 }, [35, 7, 1], [37, 7, 0], [27, 2, 0], [8, 3, 0]],
  // Hills, and a mountain with a lake in its lap.
  [{ elevation: 4, terrain: GRASS }, [19, 21, 6], [13, 21, 4], [25, 21, 4], [9, 14, 3], [24, 13, 1]],
  [{ elevation: 4, terrain: SAND }, [33, 13, 1]],
  [{ elevation: 5, terrain: MUD }, [18, 23, 4], [13, 22, 3], [24, 23, 3]],
  [{ elevation: 6, terrain: GRASS }, [8, 14, 2], [7, 12, 1], [6, 13, 0]],
  [{ elevation: 1, terrain: SAND }, [4, 13, 1]],
  [{ elevation: 7, terrain: GRASS }, [9, 15, 1]],
  [{ elevation: 7, terrain: STONE }, [18, 25, 3], [14, 23, 2], [22, 25, 2]],
  [{ elevation: 8 }, [17, 26, 2], [14, 24, 1], [22, 26, 1]],
  [{ elevation: 10, terrain: SNOW }, [17, 26, 1], [14, 24, 0], [22, 26, 0], [15, 25, 0]],
  [{ elevation: 11 }, [17, 26, 0], [16, 26, 0]],
  [{ elevation: 13 }, [17, 27, 0]],
  [{ elevation: 6, waterLevel: 7, terrain: STONE }, [19, 24, 0], [19, 23, 0], [20, 24, 0]],
  // Woods, fields and the town.
  [{ plant: 1 }, [13, 19, 4], [25, 20, 4], [9, 13, 3], [33, 11, 2], [14, 24, 1], [22, 26, 1]],
  [{ plant: 3 }, [12, 20, 2], [25, 22, 2], [14, 18, 0], [27, 19, 1], [16, 21, 1], [12, 10, 1]],
  [{ farm: 2, plant: 0 }, [15, 13, 2], [26, 11, 2], [24, 16, 1]],
  [{ farm: 3 }, [15, 13, 1], [26, 11, 1]],
  [{ urban: 1 }, [20, 14, 3], [28, 15, 1], [12, 15, 0]],
  [{ urban: 2, walled: true, farm: 0, plant: 0 }, [20, 14, 2]],
  [{ urban: 3 }, [20, 14, 1]],
  [{ elevation: 4 }, [21, 15, 0], [21, 16, 0], [22, 14, 0]],
  [{ urban: 2, walled: true, plant: 0 }, [9, 15, 0], [9, 14, 0]],
  [{ special: CASTLE }, [21, 15, 0]],
  [{ special: ZIGGURAT }, [33, 13, 0]],
  [{ special: GIANT_TREE }, [28, 18, 0]],
];

/** Each starts at a cell and takes these steps. */
const ROUTES: ['addRiver' | 'addRoad', number, number, string][] = [
  ['addRiver', 19, 23, 'SE SW SE SW SE SW SW SE SW SE SE SW SE SW SW SE'],
  ['addRiver', 9, 15, 'W SW SW W W'],
  ['addRiver', 22, 25, 'SE SE E SE SE SE E SE E E NE E E E'],
  ['addRoad', 12, 15, 'E SE E E E E E E E SE E E E E NE E E NE'],
  ['addRoad', 20, 14, 'NE NW NE NE E NE'],
  ['addRoad', 21, 13, 'SE SW SW W W W NW W NW'],
  ['addRoad', 28, 15, 'SE E E SE E'],
  ['addRoad', 28, 15, 'NE NE NW NE'],
];

export function createShowcase(): HexMap {
  const map = HexMap.create({ columns: 44, rows: 34 });
  const edits: Edit[] = COATS.flatMap(([fields, ...discs]) =>
    discs.map(([column, row, radius]) => ({ type: 'set' as const, column, row, radius, ...fields })),
  );
  for (const [type, column, row, steps] of ROUTES) {
    let position = { column, row };
    for (const step of steps.split(' ')) {
      const direction = DIRECTIONS.indexOf(step) as Direction;
      edits.push({ type, ...position, direction });
      position = neighborCell(map, position, direction)!;
    }
  }
  map.apply(edits);
  // A copy, so that the making of it is not there to undo.
  const whole = { column: 0, row: 0, columns: map.columns, rows: map.rows };
  return HexMap.fromRegions({ ...whole, regions: [{ ...whole, bytes: map.readRegion(whole) }] });
}
