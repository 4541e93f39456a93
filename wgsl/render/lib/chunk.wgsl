// Reads a chunk's vertices; src/mesh/format.ts gives their form.

struct Placed {
  rest: vec2f,
  place: vec2f,
  height: f32,
}

// Summed in integers, so that a vertex which two chunks share lands on the very same point in both.
fn placeVertex(draw: ChunkDraw, packed: vec4i) -> Placed {
  let rest = vec2f(draw.origin * CELL_STEPS + packed.xy) * (CELL_SIZE / CELL_STEPS);
  let perturbation = vec2f(vec2i(extractBits(packed.w, 0, 8), extractBits(packed.w, 8, 8)));
  return Placed(rest, rest + perturbation * (PERTURB_STRENGTH / PERTURB_STEPS), f32(packed.z) / HEIGHT_STEPS);
}

struct Surface {
  @builtin(position) clip: vec4f,
  @location(0) position: vec3f,
  @location(1) rest: vec2f,
  @location(2) uvs: vec4f,
  @location(3) @interpolate(flat) draw: u32,
}

fn toSurface(placed: Placed, uvs: vec4i, draw: u32) -> Surface {
  let position = toEyeSpace(placed.place, placed.height);
  return Surface(toClip(position), position, placed.rest, vec4f(uvs) / UV_STEPS, draw);
}

fn trioUnder(surface: Surface) -> Trio {
  return chunkTrio(chunkDraws[surface.draw], surface.rest);
}

fn nearnessOf(surface: Surface) -> f32 {
  return nearness(length(surface.position), chunkDraws[surface.draw].presence);
}

// A translucent layer, premultiplied. It fades out as the ground beneath takes on the far field's look, which includes it.
fn translucent(color: vec4f, spot: Spot, surface: Surface) -> vec4f {
  return vec4f(present(color.rgb, spot), 1) * color.a * nearnessOf(surface);
}
