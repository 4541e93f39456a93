// Tints, borders and rings. An ink is a premultiplied sRGB colour. Distances run inwards from a cell's edge.

const BORDER_WIDTH = 1.15;
// A border glows inwards. Any further, and it would matter which cells lie beyond the trio.
const GLOW_WIDTH = INNER_RADIUS / 2;
// Just inside the cell's level part, where no cliff can hide it.
const RING_INSET = 2.5;
const RING_HALF_WIDTH = 0.42;
const NO_EDGE = 1e6;

// What all inks need to know of a spot.
struct Brush {
  trio: Trio,
  // How much of the pixel each of its cells covers.
  shares: vec3f,
  // To the nearest cell's edges with the other two.
  toEdges: vec2f,
  // World units across a CSS pixel.
  pixel: f32,
  footprint: f32,
  shading: vec4f,
}

fn brushAt(spot: Spot, shade: f32) -> Brush {
  let trio = findTrio(spot.rest);
  let toEdges = (trio.weights.x - trio.weights) * INNER_RADIUS;
  let shares = saturate(1 - 2 * toEdges / spot.footprint);
  let pixel = spot.footprint * max(frame.pixelRatio, 1);
  return Brush(trio, shares / total(shares), toEdges.yz, pixel, spot.footprint, vec4f(vec3f(shade), 1));
}

fn inkOver(top: vec4f, bottom: vec4f) -> vec4f {
  return top + bottom * (1 - top.a);
}

fn toForeignEdge(brush: Brush, isForeign: vec2<bool>) -> f32 {
  let distances = select(vec2f(NO_EDGE), brush.toEdges, isForeign);
  return min(distances.x, distances.y);
}

fn borderInk(brush: Brush, color: vec3f, toEdge: f32) -> vec4f {
  let line = saturate((max(BORDER_WIDTH, 2 * brush.pixel) - toEdge) / brush.footprint + 0.5);
  let glow = saturate(1 - toEdge / GLOW_WIDTH);
  // Its outer side is softened by a pixel, while the cell has pixels to spare.
  let softened = saturate(toEdge / brush.footprint + brush.footprint / GLOW_WIDTH);
  return vec4f(color, 1) * max(line, 0.8 * glow * glow) * softened;
}

fn ringInk(brush: Brush, color: vec3f) -> vec4f {
  let halfWidth = max(RING_HALF_WIDTH, 0.6 * brush.pixel);
  return vec4f(color, 1) * lineCoverage(abs(brush.toEdges.x - RING_INSET), halfWidth, brush.footprint);
}

// The bit for the side of `cell` that a neighbour lies across.
fn sideBit(cell: vec2i, neighbor: vec2i) -> u32 {
  let southward = u32(1 + cell.y - neighbor.y);
  return 1u << select(5 - southward, southward, centerOf(neighbor).x > centerOf(cell).x);
}

fn layerInk(brush: Brush, sheets: Sheets) -> vec4f {
  var ink = vec4f();
  if (sheets.cellShare > 0) {
    let cells = brush.trio.cells;
    let border = textureLoad(borderPages, cells[0] + sheets.toAtlas, 0);
    let bits = u32(border.a * 255 + 0.5);
    let isForeign = (vec2u(sideBit(cells[0], cells[1]), sideBit(cells[0], cells[2])) & vec2u(bits)) != vec2u();
    let ring = ringInk(brush, textureLoad(ringPages, cells[0] + sheets.toAtlas, 0).rgb) * f32((bits & RING_BIT) != 0);
    let toEdge = min(toForeignEdge(brush, isForeign), select(NO_EDGE, INNER_RADIUS, bits % RING_BIT != 0));
    ink = trioTexels(tintPages, brush.trio, sheets.toAtlas) * brush.shares * brush.shading;
    ink = inkOver(ring, inkOver(borderInk(brush, border.rgb, toEdge), ink));
  }
  return sheets.tint * brush.shading + sheets.cellShare * ink;
}

// The twin of `hexDistance`, from a cell of the map to each of a trio's.
fn stepsToTrio(cell: vec2i, trio: Trio) -> vec3f {
  let cells = transpose(mat3x2f(vec2f(trio.cells[0]), vec2f(trio.cells[1]), vec2f(trio.cells[2])));
  let origin = vec2f(cell - frame.anchor);
  let rows = abs(cells[1] - origin.y);
  var across = cells[0] + fract(cells[1] / 2) - origin.x - fract(origin.y / 2);
  across -= f32(frame.wraps) * f32(frame.mapSize.x) * round(across / f32(frame.mapSize.x));
  return max(rows, abs(across) + rows / 2);
}

fn areaInk(brush: Brush) -> vec4f {
  var ink = vec4f();
  for (var i = 0u; i < overlay.areaCount; i++) {
    let area = overlayAreas[i];
    let color = unpack4x8unorm(area.w);
    // However far away, it stays a few pixels across.
    let radius = max(f32(area.z % AREA_RING), floor(2.5 * brush.pixel / ROW_HEIGHT));
    let spare = radius - stepsToTrio(vec2i(area.xy), brush.trio);
    let inside = step(vec3f(0), spare);
    let toEdge = min(toForeignEdge(brush, spare.yz < vec2f(0)), (spare.x + 0.5) * ROW_HEIGHT);
    let border = borderInk(brush, color.rgb, toEdge) * f32((area.z & AREA_BORDER) != 0);
    let ring = ringInk(brush, color.rgb) * f32((area.z & AREA_RING) != 0);
    let tint = vec4f(color.rgb, 1) * color.a * dot(brush.shares, inside) * brush.shading;
    ink = inkOver(inkOver(inkOver(ring, border) * inside.x, tint), ink);
  }
  return ink;
}
