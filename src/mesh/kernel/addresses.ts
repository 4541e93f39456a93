// The start of a mesher's memory. The templates follow; then the sections' working room, the output and the noise.
import { VERTEX_BYTES, WINDOW_SIDE } from '../format';
import { KEY_COUNT } from './keys';
import { HEADER_BYTES } from './sections';
import { LEVELS_BYTES, MAX_GUIDES, NEARBY_CELLS } from './template';

/** The SIMD loops may write up to this many bytes too many. */
export const OVERRUN = 64;

/** The frame says where on the map the chunk lies. It starts at 0, so these are also its fields' offsets. */
export const FRAME_COLUMN = 0;
export const FRAME_ROW = 4;
export const FRAME_COLUMNS = 8;
export const FRAME_ROWS = 12;
/** The noise has 2 to the power of this many texels a side. */
export const FRAME_NOISE_BITS = 16;
/** An axis turns a lattice position p into a noise coordinate: start + p × step, plus jump once p reaches split. */
export const AXIS_START = 0;
export const AXIS_STEP = 4;
export const AXIS_SPLIT = 8;
export const AXIS_JUMP = 12;
export const FRAME_X_AXIS = 20;
export const FRAME_Z_AXIS = 36;
export const FRAME_BYTES = 52;

/** Words that hold the addresses of things whose place varies. */
export const OUTPUT_ADDRESS = FRAME_BYTES;
export const SHIFT_NOISE_ADDRESS = OUTPUT_ADDRESS + 4;
export const LIFT_NOISE_ADDRESS = SHIFT_NOISE_ADDRESS + 4;

/** Where the SIMD loop notes the texels of a run of vertices, eight bytes for each. */
export const LOOKUPS = LIFT_NOISE_ADDRESS + 4;
export const LOOKUP_BYTES = 2048;

/** The levels of the cell at hand and its three neighbours. */
export const NEARBY = LOOKUPS + LOOKUP_BYTES;
/** The first rim vertex of each of those cells (u16). */
export const RIM_BASES = NEARBY + NEARBY_CELLS * LEVELS_BYTES;
/** The lattice position of its centre (x and z, i16 each). */
export const CELL_CENTER = RIM_BASES + 2 * NEARBY_CELLS;
/** Its number on the map, which seeds its features. */
export const CELL_SEED = CELL_CENTER + 4;
/** The templates of its patches, one for each key. */
export const CELL_TEMPLATES = CELL_SEED + 4;
export const MAX_CELL_KEYS = 28;
/** The guides of the piece at hand, as vertices, and two more for working. */
export const GUIDES = CELL_TEMPLATES + 4 * MAX_CELL_KEYS;
export const SPARE_VERTICES = GUIDES + MAX_GUIDES * VERTEX_BYTES;

/** How many items each section has so far, and where they are gathered. */
export const COUNTS = SPARE_VERTICES + 2 * VERTEX_BYTES;
export const STARTS = COUNTS + HEADER_BYTES;

/** Three arrays with eight bytes for each cell of the window: the cells, their levels, and vertices at their centres. */
export const WINDOW_CELLS = WINDOW_SIDE * WINDOW_SIDE;
export const WINDOW = STARTS + HEADER_BYTES;
export const LEVELS = WINDOW + 8 * WINDOW_CELLS;
export const CENTERS = LEVELS + 8 * WINDOW_CELLS;
/** The bytes from a cell to each of its six neighbours in those arrays: for even rows, and then for odd ones. */
export const NEIGHBOR_STEPS = CENTERS + 8 * WINDOW_CELLS;

/** What urban, farm and plant each bid for a slot (i16), by their level and a roll of 0..255. The lowest bid wins. */
export const BIDS = NEIGHBOR_STEPS + 4 * 12;
/** A bid's low bits are the size of the feature, 0 for none; its kind comes next. */
export const BID_KIND_SHIFT = 2;

/** The address of each key's first piece, or 0. */
export const DIRECTORY = BIDS + 2 * 3 * 4 * 256;
export const TEMPLATES = DIRECTORY + 4 * KEY_COUNT;
