// Finds a point of the map in a cache of pages; see src/render/far/page-cache.ts.

struct PageHit {
  // In the atlas.
  texel: vec2f,
  // 0 if the page is not resident; rises to 1 after it arrives.
  presence: f32,
}

fn wrapMapPoint(point: vec2f) -> vec2f {
  let size = vec2f(frame.mapSize);
  let x = select(point.x, point.x - size.x * floor(point.x / size.x), frame.wraps != 0);
  return clamp(vec2f(x, point.y), vec2f(0), size - 0.002);
}

// `point` is in map space, wrapped.
fn findPage(table: u32, level: u32, point: vec2f) -> PageHit {
  let texel = point / f32(1u << level);
  let page = vec2u(texel) / PAGE_SIDE;
  let side = u32(TABLE_SIDE) >> level;
  // Each level of the table is a quarter of the one before.
  let levelStart = (TABLE_SIDE * TABLE_SIDE - side * side) / 3 * 4;
  let entry = pageTable[table * TABLE_ENTRIES + levelStart + page.y * side + page.x];
  let slot = max(entry.slot, 1) - 1;
  let corner = vec2u(slot % ATLAS_PAGES, slot / ATLAS_PAGES) * (PAGE_SIDE + 2 * PAGE_BORDER) + PAGE_BORDER;
  let presence = select(saturate((frame.clock - entry.arrival) / ARRIVAL_SECONDS), 0, entry.slot == 0);
  return PageHit(vec2f(corner) + (texel - vec2f(page * PAGE_SIDE)), presence);
}

fn samplePage(pages: texture_2d<f32>, texel: vec2f) -> vec4f {
  return textureSampleLevel(pages, smoothSampler, texel / vec2f(textureDimensions(pages)), 0);
}

// The twin of `Sight.detailAt`: level n of the pyramid serves the details from n - 1 to n.
fn detailAt(footprint: f32) -> f32 {
  return log2(footprint * frame.texelPixels / ROW_HEIGHT);
}

// A walk up the pyramid from the level that a detail wants, in which each resident page takes a share of what is left.
struct PageWalk {
  level: u32,
  // How much of its share the current level keeps, and does not pass on as it blends into the next.
  keeps: f32,
  left: f32,
}

fn startWalk(detail: f32) -> PageWalk {
  let level = clamp(ceil(detail), 0, f32(frame.topLevel));
  return PageWalk(u32(level), 1 - smoothstep(-LEVEL_BLEND, 0, detail - level), 1);
}

// The next page, with its share as `presence`. The top level is always resident, and takes all that is left.
fn stepWalk(walk: ptr<function, PageWalk>, table: u32, point: vec2f) -> PageHit {
  let hit = findPage(table, (*walk).level, point);
  let share = (*walk).left * select(hit.presence * (*walk).keeps, 1, (*walk).level >= frame.topLevel);
  *walk = PageWalk((*walk).level + 1, 1, (*walk).left - share);
  return PageHit(hit.texel, share);
}

// The surface's height, the water's depth, and the shares of open water and of river cells.
fn reliefAt(point: vec2f, detail: f32) -> vec4f {
  let wrapped = wrapMapPoint(point);
  var walk = startWalk(detail);
  var relief = vec4f();
  while (walk.left > 0) {
    let hit = stepWalk(&walk, SURVEY_TABLE, wrapped);
    relief += hit.presence * samplePage(reliefPages, hit.texel);
  }
  return relief;
}
