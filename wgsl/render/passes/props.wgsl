// Props: each feature record is an instance, which picks its model from the library.

// How far a wall, and what stands on it, sinks as the far field takes over.
const WALL_SINKING = 4.0;

struct Feature {
  @location(0) packed: vec4i,
  // Level, variant, and two bytes of aim.
  @location(1) traits: vec4u,
  // The draw's number, its kind and detail, and the vertex within the model; see `propVertexBase`.
  @builtin(vertex_index) index: u32,
}

struct Prop {
  @builtin(position) clip: vec4f,
  @location(0) position: vec3f,
  @location(1) rest: vec2f,
  @location(2) color: vec3f,
}

fn signedByte(byte: u32) -> f32 {
  return f32(extractBits(i32(byte), 0, 8));
}

fn buildProp(feature: Feature) -> Prop {
  let draw = chunkDraws[feature.index >> PROP_DRAW_SHIFT];
  let rack = (feature.index % (1 << PROP_DRAW_SHIFT)) >> PROP_RACK_SHIFT;
  let kind = rack / 2;
  let placed = placeVertex(draw, feature.packed);
  var origin = toEyeSpace(placed.place, placed.height);
  let near = nearness(length(origin), draw.presence);

  var flora = 0u;
  if (kind == PLANT) {
    flora = styles.terrains[terrainOf(chunkCell(draw, findTrio(placed.rest).cells[0]).y)].flora;
  }
  let level = clamp(feature.traits.x, 1, 3) - 1;
  let shelf = propLibrary.shelves[(rack * 3 + level) * FLORA_COUNT + flora];
  let corner = feature.index % (1 << PROP_RACK_SHIFT);
  // Every instance of a draw runs as many vertices as the largest model has. The spare ones collapse.
  if (corner >= shelf.y) {
    return Prop(vec4f(0, 0, 0, 1), vec3f(), vec2f(), vec3f());
  }
  let vertex = propLibrary.vertices[shelf.x + feature.traits.y % shelf.z * shelf.y + corner];
  let chance = unpack4x8unorm((feature.traits.y + feature.traits.z * 257 + feature.traits.w * 65599) * 0x9e3779b1u);

  var model = vertex.position;
  var forward = vec2f(signedByte(feature.traits.z), signedByte(feature.traits.w)) / SPAN_STEPS;
  if (kind < TOWER) {
    let heading = radians(360.0 / 65536) * f32(feature.traits.z + feature.traits.w * 256);
    forward = vec2f(sin(heading), cos(heading));
    // Larger than life, and taller rather than wider, so that none reaches a road or a river.
    let size = 0.9 + 0.3 * chance.w;
    model *= select(vec3f(size, size * 1.12, size) * select(1, 1.1, kind == PLANT), vec3f(1), kind == SPECIAL);
    // Fields are flat, so each lies at its own height, lest two that overlap should flicker.
    model.y += select(0, 0.08 * chance.z, kind == FARM);
  } else if (kind == BRIDGE) {
    model.z *= length(forward) / BRIDGE_LENGTH;
  } else if (kind == BATTLEMENT) {
    model.y += model.z * signedByte(feature.traits.y) / SPAN_STEPS;
    model.z *= length(forward);
    origin.y -= WALL_SINKING * (1 - near);
  }
  forward *= inverseSqrt(max(dot(forward, forward), 1e-6));
  // They thin out with distance one by one, each shrinking into the blob that the far field paints for it.
  model *= smoothstep(0, 0.42, near - 0.28 * chance.z);
  let across = vec2f(forward.y, -forward.x) * model.x + forward * model.z;

  let paint = unpack4x8unorm(vertex.color);
  let tint = 1 + (chance.y - 0.7) * 0.4 + (chance.z - 0.5) * vec3f(0.5, 0.08, -0.2);
  let position = origin + vec3f(across.x, model.y, across.y);
  return Prop(toClip(position), position, placed.rest, fromSrgb(paint.rgb) * mix(vec3f(1), tint, paint.a));
}

@vertex
fn propVertex(feature: Feature) -> Prop {
  return buildProp(feature);
}

@vertex
fn propShadowVertex(feature: Feature) -> @builtin(position) vec4f {
  return toSunClip(buildProp(feature).position, CASCADE);
}

@fragment
fn propFragment(prop: Prop) -> @location(0) vec4f {
  let normal = faceNormal(prop.position);
  let spot = spotAt(prop.position, prop.rest);
  let color = illuminate(prop.color, normal, meshSunlight(spot, normal) * cloudSunlight(spot), 1);
  return vec4f(present(color, spot), 1);
}
