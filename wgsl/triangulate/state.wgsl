// What both passes share. The shader mirrors src/mesh/kernel, file for file and name for name, and reads its tables.

@group(0) @binding(0) var<storage, read> tables: array<i32>;
@group(0) @binding(1) var<storage, read> noise: array<i32>;
@group(0) @binding(2) var<storage, read> jobs: array<i32>;
@group(0) @binding(3) var<storage, read_write> surveys: array<i32>;
@group(0) @binding(4) var<storage, read_write> heap: array<i32>;
@group(0) @binding(5) var atlas: texture_2d<u32>;

var<private> jobNumber: i32;
// The cell at hand, as its column and row in the chunk.
var<private> here: vec2i;

fn load32(address: i32) -> i32 {
  return tables[address >> 2];
}

fn load16(address: i32) -> i32 {
  return extractBits(load32(address), 8 * u32(address & 2), 16);
}

fn load8(address: i32) -> i32 {
  return extractBits(load32(address), 8 * u32(address & 3), 8);
}

fn lowHalf(word: i32) -> i32 {
  return extractBits(word, 0, 16);
}

fn halves(word: i32) -> vec2i {
  return vec2i(lowHalf(word), word >> 16);
}

fn packHalves(low: i32, high: i32) -> i32 {
  return (low & 0xffff) | (high << 16);
}

// A job is a frame, and then the chunk's place in the atlas and in the heap.
fn jobField(offset: i32) -> i32 {
  return jobs[(jobNumber * JOB_BYTES + offset) >> 2];
}

fn chunkSize() -> vec2i {
  return vec2i(jobField(FRAME_COLUMNS), jobField(FRAME_ROWS));
}

fn cellCount() -> i32 {
  return chunkSize().x * chunkSize().y;
}

fn moveToCell(cellNumber: i32) {
  here = vec2i(cellNumber % chunkSize().x, cellNumber / chunkSize().x);
}

fn cellAt(position: vec2i) -> vec2u {
  return windowCell(atlas, u32(jobField(JOB_SLOT)), position.x, position.y);
}

fn neighborAt(direction: i32) -> vec2i {
  return here + vec2i(columnStep(here.y, direction), rowStep(direction));
}

fn nearbyAt(nearbyCell: i32) -> vec2i {
  return select(neighborAt(nearbyCell - 1), here, nearbyCell == 0);
}

fn centerOf(position: vec2i) -> vec2i {
  return position * CELL_STEPS + vec2i((position.y & 1) * (CELL_STEPS / 2), 0);
}

// Places in `surveys`, where the first pass leaves what it finds. Each table keeps its cells side by side.
fn surveyPlace(offset: i32) -> i32 {
  return jobNumber * SURVEY_WORDS + offset;
}

// The cell's count of items in a section; after the prefix sum, the number of its first.
fn firstItemPlace(section: i32, cellNumber: i32) -> i32 {
  return surveyPlace(SURVEY_FIRST_ITEMS + section * CHUNK_CELLS + cellNumber);
}

// The cell's templates, the rim's first, with a 0 after the last.
fn templatePlace(number: i32, cellNumber: i32) -> i32 {
  return surveyPlace(SURVEY_TEMPLATES + number * CHUNK_CELLS + cellNumber);
}

fn levelsPlace(position: vec2i) -> i32 {
  return surveyPlace(SURVEY_LEVELS + 2 * ((position.y + 1) * WINDOW_SIDE + position.x + 1));
}

fn countOf(section: i32) -> i32 {
  return surveys[surveyPlace(SURVEY_COUNTS + section)];
}

// The section's first word in the heap.
fn startOf(section: i32) -> i32 {
  return surveys[surveyPlace(SURVEY_STARTS + section)];
}
