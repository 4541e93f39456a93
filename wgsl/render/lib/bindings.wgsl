// What every pass can read. `Frame` is declared from src/render/frame-uniforms.ts.
//
// Three spaces keep the numbers small however large the map:
//   eye space     world axes, from the eye;
//   local space   world x and z, from the centre of the anchor, a cell near the camera's target in an even row;
//   map space     cells from the map's south-west corner, in which the far field's pages are laid out.

struct TerrainLook {
  color: vec3f,
  flora: u32,
  highColor: vec3f,
  cliffColor: vec3f,
  plantColor: vec3f,
  // How much of each feature of `groundGrain` shows.
  grain: vec4f,
}

struct Styles {
  terrains: array<TerrainLook, TERRAIN_COUNT>,
  // By a cell's urban, farm and plant levels: the share of it that each kind hides, seen from above.
  propCover: array<vec4f, 64>,
  urbanColor: vec3f,
  farmColor: vec3f,
}

struct ChunkDraw {
  // Its first cell, from the anchor.
  origin: vec2i,
  slot: u32,
  // Rises to 1 as a newly arrived chunk takes over from the far field.
  presence: f32,
}

struct PageEntry {
  // One more than its slot in the atlas; 0 if it is not resident.
  slot: u32,
  // By `frame.clock`.
  arrival: f32,
}

// Which shadow map a pipeline draws into.
override CASCADE = 0u;

@group(0) @binding(0) var<uniform> frame: Frame;
@group(0) @binding(1) var<storage> styles: Styles;
@group(0) @binding(2) var<storage> chunkDraws: array<ChunkDraw>;
@group(0) @binding(3) var<storage> pageTable: array<PageEntry>;
@group(0) @binding(4) var<storage> shownChunks: array<u32>;
@group(0) @binding(5) var<storage> propLibrary: PropLibrary;
@group(0) @binding(6) var smoothSampler: sampler;
@group(0) @binding(7) var shadowSampler: sampler_comparison;
@group(0) @binding(8) var noiseTexture: texture_2d<f32>;
@group(0) @binding(9) var shadowMap: texture_depth_2d_array;
@group(0) @binding(10) var windowAtlas: texture_2d<u32>;
@group(0) @binding(11) var cellPages: texture_2d<u32>;
@group(0) @binding(12) var groundPages: texture_2d<f32>;
@group(0) @binding(13) var reliefPages: texture_2d<f32>;
@group(0) @binding(14) var propPages: texture_2d<f32>;

struct PropVertex {
  position: vec3f,
  color: u32,
}

struct PropLibrary {
  // By kind, detail, level and flora: the first vertex, the vertices in each variant, and the number of variants.
  shelves: array<vec4u, PROP_SHELVES>,
  vertices: array<PropVertex>,
}
