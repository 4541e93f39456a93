// The three cells whose centres surround a point, nearest first. Whatever blends between cells blends these.
//
//          2            weights are barycentric: 1 at a cell's own centre, and 0 along the far side.
//         / \           weights[0] - weights[1] is the distance to the nearest cell's border, in inner radii.
//        / . \
//       0-----1

struct Trio {
  // From the anchor.
  cells: array<vec2i, 3>,
  weights: vec3f,
  forms: vec3u,
  covers: vec3u,
}

fn centerOf(cell: vec2i) -> vec2f {
  return (vec2f(cell) + vec2f(0.5 * f32(cell.y & 1), 0)) * CELL_SIZE;
}

// The unit vector through the middle of a side.
fn sideDirection(direction: u32) -> vec2f {
  let angle = radians(30 + 60 * f32(direction));
  return vec2f(sin(angle), cos(angle));
}

fn findTrio(rest: vec2f) -> Trio {
  let row = rest.y / ROW_HEIGHT;
  let axial = vec2f(rest.x / COLUMN_WIDTH - 0.5 * row, row);
  let within = fract(axial);
  let upper = within.x + within.y > 1;
  let base = floor(axial);
  // x, row and weight, so that sorting moves them together.
  var a = vec3f(base + f32(upper), abs(1 - within.x - within.y));
  var b = vec3f(base + vec2f(1, 0), select(within.x, 1 - within.y, upper));
  var c = vec3f(base + vec2f(0, 1), select(within.y, 1 - within.x, upper));
  if (b.z > a.z) { let held = a; a = b; b = held; }
  if (c.z > b.z) { let held = b; b = c; c = held; }
  if (b.z > a.z) { let held = a; a = b; b = held; }
  return Trio(array(fromAxial(a.xy), fromAxial(b.xy), fromAxial(c.xy)), vec3f(a.z, b.z, c.z), vec3u(), vec3u());
}

fn fromAxial(axial: vec2f) -> vec2i {
  let whole = vec2i(axial);
  return vec2i(whole.x + (whole.y >> 1), whole.y);
}

// A cell that is off the map stands in as the nearest one that is on it.
fn withCells(found: Trio, first: vec2u, second: vec2u, third: vec2u) -> Trio {
  let present = select(first, select(second, third, isAbsent(second.x)), isAbsent(first.x));
  let b = select(second, present, isAbsent(second.x));
  let c = select(third, present, isAbsent(third.x));
  return Trio(found.cells, found.weights, vec3u(present.x, b.x, c.x), vec3u(present.y, b.y, c.y));
}

fn chunkCell(draw: ChunkDraw, cell: vec2i) -> vec2u {
  // Multisampling may shade a point just outside its triangle.
  let inside = clamp(cell - draw.origin, vec2i(-1), vec2i(CHUNK_SIDE));
  return windowCell(windowAtlas, draw.slot, inside.x, inside.y);
}

fn chunkTrio(draw: ChunkDraw, rest: vec2f) -> Trio {
  let found = findTrio(rest);
  return withCells(found, chunkCell(draw, found.cells[0]), chunkCell(draw, found.cells[1]), chunkCell(draw, found.cells[2]));
}

fn total(values: vec3f) -> f32 {
  return values.x + values.y + values.z;
}

fn largest(values: vec3f) -> f32 {
  return max(values.x, max(values.y, values.z));
}

// The tutorial's blend: one cell on its level part, two along an edge strip and three in a corner.
fn meshBlend(trio: Trio) -> vec3f {
  let scaled = trio.weights / (1 - SOLID_FACTOR);
  let excess = max(scaled.x - 1, max((scaled.x + scaled.y - 1) / 2, (total(scaled) - 1) / 3));
  return max(scaled - excess, vec3f(0));
}

// A blend without creases, which narrows as `sharpness` rises from 1.
fn sharpBlend(weights: vec3f, sharpness: f32) -> vec3f {
  let powers = pow(max(weights, vec3f(1e-4)), vec3f(sharpness));
  return powers / total(powers);
}

fn elevationsOf(trio: Trio) -> vec3f {
  return vec3f(vec3i(elevationOf(trio.forms.x), elevationOf(trio.forms.y), elevationOf(trio.forms.z)));
}

fn waterHeightOf(form: u32) -> f32 {
  return (f32(waterLevelOf(form)) + WATER_OFFSET) * ELEVATION_STEP;
}

fn waterHeightsOf(trio: Trio) -> vec3f {
  return vec3f(waterHeightOf(trio.forms.x), waterHeightOf(trio.forms.y), waterHeightOf(trio.forms.z));
}

// 1 for each cell that is under water.
fn wetnessOf(trio: Trio) -> vec3f {
  return vec3f(vec3(isUnderwater(trio.forms.x), isUnderwater(trio.forms.y), isUnderwater(trio.forms.z)));
}

// The height of the water nearby; meaningless where there is none.
fn waterHeightAt(trio: Trio) -> f32 {
  let shares = wetnessOf(trio) * sharpBlend(trio.weights, 3);
  return dot(shares, waterHeightsOf(trio)) / max(total(shares), 1e-20);
}

// The depth that colours the water. Away from land it is mostly a smooth blend of the cells' depths,
// since the true one would show every hexagon of the bed.
fn tintDepth(trio: Trio, trueDepth: f32) -> f32 {
  let blended = waterHeightAt(trio) - dot(trio.weights, elevationsOf(trio)) * ELEVATION_STEP;
  return max(mix(trueDepth, blended, 0.85 * smoothstep(0.45, 0.9, dot(trio.weights, wetnessOf(trio)))), 0);
}

// The height of each cell's level part, as the mesh has it.
fn groundHeightsOf(trio: Trio) -> vec3f {
  let lifts = vec3f(
    perturbationAt(centerOf(trio.cells[0]), 0).y,
    perturbationAt(centerOf(trio.cells[1]), 0).y,
    perturbationAt(centerOf(trio.cells[2]), 0).y,
  );
  return elevationsOf(trio) * ELEVATION_STEP + lifts;
}

// The distance from the centre of the nearest cell, and from the spokes that join it to the given sides.
fn spokeDistance(trio: Trio, rest: vec2f, sides: u32) -> f32 {
  let offset = rest - centerOf(trio.cells[0]);
  var nearest = 1e6;
  for (var left = sides; left != 0; left &= left - 1) {
    let along = sideDirection(firstTrailingBit(left));
    nearest = min(nearest, distance(offset, along * max(dot(offset, along), 0)));
  }
  return nearest;
}
