// Sun, sky and air, in linear colour. The figures are tuned by eye.

// How far a shadow lookup stands off its surface, in texels, so that the surface does not shade itself.
const SHADOW_STANDOFF = 1.6;
const CLOUD_DRIFT = vec2f(-0.0011, 0.0004);
const CLOUD_DARKNESS = 0.36;
const VIGNETTE = 0.26;
// Colours below this are shown as they are; brighter ones roll off towards white.
const SHOULDER = 0.72;

// Four taps round `point`, a quarter turn apart.
fn shadowRing(point: vec3f, cascade: u32, texels: vec2f) -> f32 {
  let offset = texels / f32(textureDimensions(shadowMap).x);
  let turned = vec2f(-offset.y, offset.x);
  return (textureSampleCompareLevel(shadowMap, shadowSampler, point.xy + offset, cascade, point.z)
    + textureSampleCompareLevel(shadowMap, shadowSampler, point.xy - offset, cascade, point.z)
    + textureSampleCompareLevel(shadowMap, shadowSampler, point.xy + turned, cascade, point.z)
    + textureSampleCompareLevel(shadowMap, shadowSampler, point.xy - turned, cascade, point.z)) / 4;
}

fn toSunClip(position: vec3f, cascade: u32) -> vec4f {
  if (cascade == 0) {
    return frame.closeSunProjection * vec4f(position, 1);
  }
  return frame.wideSunProjection * vec4f(position, 1);
}

// How much sun gets past the meshes in the shadow maps. Each of the two fades into what comes after it.
fn meshSunlight(spot: Spot, normal: vec3f) -> f32 {
  var shade = 0.0;
  var left = 1.0;
  for (var cascade = 0u; cascade < 2 && left > 0; cascade++) {
    let share = left * (1 - smoothstep(CASCADE_FADE_START, 1, spot.distance / frame.shadowReaches[cascade]));
    if (share > 0) {
      let clip = toSunClip(spot.position + normal * frame.shadowTexels[cascade] * SHADOW_STANDOFF, cascade);
      let point = vec3f(clip.xy * vec2f(0.5, -0.5) + 0.5, clip.z);
      var lit = shadowRing(point, cascade, vec2f(0.75, 0.3));
      if (REFINEMENT > 1) {
        lit = (lit + shadowRing(point, cascade, vec2f(0.7, 1.55))) / 2;
      }
      shade += share * (1 - lit);
      left -= share;
    }
  }
  return 1 - shade;
}

// How much sun gets past the height field, which is searched in lengthening steps towards it.
fn hillSunlight(spot: Spot) -> f32 {
  let detail = detailAt(spot.footprint);
  let strength = 1 - smoothstep(1.5, 3, detail);
  if (REFINEMENT == 0 || strength <= 0) {
    return 1;
  }
  let point = toMapSpace(spot.rest);
  let level = max(length(frame.sunDirection.xz), 1e-3);
  let toSun = frame.sunDirection.xz / level / CELL_SIZE;
  let rise = frame.sunDirection.y / level;
  let start = reliefAt(point, detail).x;
  var lit = 1.0;
  var reach = ROW_HEIGHT * 0.45;
  for (var count = 0; count < 5 && reach * rise < frame.heightRange.y - start; count++) {
    let above = reliefAt(point + toSun * reach, detail).x - start;
    lit = min(lit, smoothstep(-0.16, 0.1, rise - above / reach));
    reach *= 2.1;
  }
  return mix(1, lit, strength);
}

fn cloudSunlight(spot: Spot) -> f32 {
  let clouds = broadPattern(spot.place, spot.footprint * 2, CLOUD_DRIFT * frame.time).z;
  // From high up they would only blotch the land.
  return 1 - CLOUD_DARKNESS * smoothstep(0.54, 0.72, clouds) * (1 - smoothstep(1, 4, spot.footprint));
}

// `sunlight` and `openness` are the shares of the sun and of the sky that reach the surface.
fn illuminate(albedo: vec3f, normal: vec3f, sunlight: f32, openness: f32) -> vec3f {
  let direct = frame.sunColor * saturate(dot(normal, frame.sunDirection)) * sunlight;
  let ambient = mix(frame.bounceColor, frame.skyLight, normal.y * 0.5 + 0.5);
  return albedo * (direct * mix(openness, 1, 0.5) + ambient * openness);
}

fn skyColor(direction: vec3f) -> vec3f {
  let glow = pow(saturate(dot(direction, frame.sunDirection)), 8);
  let above = mix(frame.hazeColor, frame.zenithColor, smoothstep(-0.01, 0.3, direction.y)) + frame.sunColor * glow * 0.2;
  // Below the horizon it darkens into a backdrop, against which the map's block stands out.
  return mix(above, frame.backdropColor, smoothstep(0.02, 0.5, -direction.y));
}

fn toDisplay(color: vec3f) -> vec3f {
  let over = max(color - SHOULDER, vec3f(0)) / (1 - SHOULDER);
  let mapped = min(color, vec3f(SHOULDER)) + (1 - SHOULDER) * over / (1 + over);
  return select(1.055 * pow(max(mapped, vec3f(1e-6)), vec3f(1 / 2.4)) - 0.055, mapped * 12.92, mapped < vec3f(0.0031308));
}

fn fromSrgb(color: vec3f) -> vec3f {
  return select(pow((color + 0.055) / 1.055, vec3f(2.4)), color / 12.92, color < vec3f(0.04045));
}

// The picture darkens a little towards its corners, as through a real lens.
fn vignette(direction: vec3f) -> f32 {
  let ahead = dot(direction, frame.forward);
  let corner = frame.toRightEdge + frame.toTopEdge;
  return 1 - VIGNETTE * (1 / (ahead * ahead) - 1) / dot(corner, corner);
}

// Lit colour as it reaches the screen, through fog of war and haze.
fn present(color: vec3f, spot: Spot) -> vec3f {
  let haze = 1 - exp(-max(spot.distance - frame.hazeStart, 0) / frame.hazeDepth);
  return toDisplay(mix(veil(color, spot), frame.hazeColor, haze) * vignette(-spot.toEye));
}
