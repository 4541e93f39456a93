// What a game lays over the map. Every pass calls `decorate` and `veil`. `Overlay` is declared from
// src/render/overlay/overlay-renderer.ts. The figures are tuned by eye.

@group(1) @binding(0) var<uniform> overlay: Overlay;
// Column, row, radius with AREA_RING and AREA_BORDER, and colour.
@group(1) @binding(1) var<uniform> overlayAreas: array<vec4u, MAX_AREAS>;
// src/render/overlay/sheet.ts says what these hold.
@group(1) @binding(2) var tintPages: texture_2d<f32>;
@group(1) @binding(3) var borderPages: texture_2d<f32>;
@group(1) @binding(4) var ringPages: texture_2d<f32>;

const GREY_SHARES = vec3f(0.3, 0.55, 0.15);
// Land that is only remembered keeps this much of its colour, and is dimmed to this.
const MEMORY_SATURATION = 0.5;
const MEMORY_TINT = vec3f(0.36, 0.4, 0.5);

// What `decorate` leaves for `veil` to draw on the fog, so that the pointer is never lost in it. Premultiplied.
var<private> inkOnFog: vec4f;
// Set by what decides for itself whether it shows in the fog.
var<private> ignoresFog: bool;

// The overlay's pages at one spot.
struct Sheets {
  // From the coarse levels, each weighted by its share.
  tint: vec4f,
  light: f32,
  // The share of level 0, and the way from a cell of a trio to its texel there.
  cellShare: f32,
  toAtlas: vec2i,
}

fn sheetsAt(spot: Spot) -> Sheets {
  let point = toMapSpace(spot.rest);
  let detail = detailAt(spot.footprint);
  var walk = startWalk(detail);
  var sheets = Sheets();
  while (walk.left > 0) {
    let level = walk.level;
    let hit = stepWalk(&walk, OVERLAY_TABLE, wrapMapPoint(point));
    if (level == 0) {
      sheets.cellShare = hit.presence;
      sheets.toAtlas = frame.anchor + vec2i(round(hit.texel - keepOnMap(point, 0.01)));
    } else if (hit.presence > 0) {
      let standsIn = f32(level) > detail + 1.5;
      let lights = samplePage(ringPages, hit.texel);
      sheets.light += hit.presence * select(lights.a, lights.r, standsIn);
      sheets.tint += hit.presence * select(samplePage(tintPages, hit.texel), samplePage(borderPages, hit.texel), standsIn);
    }
  }
  return sheets;
}

fn trioTexels(pages: texture_2d<f32>, trio: Trio, toAtlas: vec2i) -> mat3x4f {
  return mat3x4f(
    textureLoad(pages, trio.cells[0] + toAtlas, 0),
    textureLoad(pages, trio.cells[1] + toAtlas, 0),
    textureLoad(pages, trio.cells[2] + toAtlas, 0),
  );
}

// Paints tints and lines onto the lit colour of the ground, a road or a river.
fn decorate(color: vec3f, spot: Spot) -> vec3f {
  if (MAY_INK == 0 || overlay.hasLayers + overlay.areaCount == 0) {
    return color;
  }
  // Inks mix as they would on a page, and take on enough of the light for the land's shape to show.
  let shown = pow(max(color, vec3f(1e-6)), vec3f(1 / 2.2));
  let grey = dot(shown, GREY_SHARES);
  let brush = brushAt(spot, min(0.56 + 0.8 * grey, 1.02));
  let areas = areaInk(brush);
  inkOnFog = areas * vec4f(areas.rgb, areas.a);
  var ink = vec4f();
  if (overlay.hasLayers != 0) {
    ink = layerInk(brush, sheetsAt(spot));
  }
  ink = inkOver(areas, ink);
  // The land greys under a strong colour, or red on grass would be brown.
  let beneath = mix(shown, vec3f(grey), smoothstep(0.04, 0.4, largest(ink.rgb) + largest(-ink.rgb)));
  return pow(inkOver(ink, vec4f(beneath, 1)).rgb, vec3f(2.2));
}

// Hides the lit colour of anything in the fog of war.
fn veil(color: vec3f, spot: Spot) -> vec3f {
  if (MAY_FOG == 0 || ignoresFog || overlay.hasFog == 0) {
    return color;
  }
  let sheets = sheetsAt(spot);
  // Sheared below the land, or it would streak down the sides of the map's block.
  let place = spot.place + min(spot.height - frame.heightRange.x, 0);
  let billows = pattern(place, spot.footprint * 2, 1, vec2f(frame.time * 0.004, 0));
  // How far it is explored, and how far in sight.
  var known = saturate(sheets.light * 2 / max(1 - sheets.cellShare, 1e-3) - vec2f(0, 1));
  if (sheets.cellShare > 0) {
    let trio = findTrio(spot.rest);
    let lights = transpose(trioTexels(ringPages, trio, sheets.toAtlas))[3] * 2;
    let blended = vec2f(dot(trio.weights, saturate(lights)), dot(trio.weights, saturate(lights - 1)));
    let ragged = blended + (billows.y - 0.5) * blended * (1 - blended);
    known = mix(known, smoothstep(vec2f(0.2, 0.25), vec2f(0.8, 0.65), ragged), sheets.cellShare);
  }
  let remembered = mix(vec3f(dot(color, GREY_SHARES)), color, MEMORY_SATURATION) * MEMORY_TINT;
  let banks = broadPattern(place, spot.footprint, vec2f(frame.time * 0.0006, 0)).x;
  let clouds = smoothstep(0.3, 0.75, mix(banks, billows.x, 0.55));
  // The fog is paler where it thins out.
  let fog = fromSrgb(overlay.fogColor) * (0.65 + 1.1 * clouds + 5 * known.x);
  return mix(inkOver(inkOnFog, vec4f(fog, 1)).rgb, mix(remembered, color, known.y), known.x * known.x);
}

// A spot on the bed, as it is to be decorated and veiled: where its line of sight meets the water, as the pointer does.
fn atWaterSurface(spot: Spot, depth: f32) -> Spot {
  var raised = spot;
  raised.rest += runOf(spot.toEye) * depth;
  return raised;
}

// For a thing that stands on the ground: drawn nearer along the line of sight, which moves it on the screen not at all,
// by as much as the far field may stray from the true height.
fn toClipAboveGround(position: vec3f, lift: f32) -> vec4f {
  let distance = length(position);
  let stray = (1 - nearness(distance, 1)) * (12 + 12 * footprintAt(distance));
  return toClip(position * max(1 - (lift + stray) / distance, 0.5));
}
