// Units: an instance for each, of its model or of the model's stand-in.

// However far away, a unit is drawn this many CSS pixels across.
const LEAST_PIECE_PIXELS = 10.0;
// A unit shows faintly through whatever stands this close in front of it: trees and houses, but no hills.
const GHOST_REACH = 20.0;
const GHOST_OPACITY = 0.6;

struct PieceVertex {
  @location(0) corner: vec3f,
  // Its alpha is how much of the unit's colour it takes.
  @location(1) paint: vec4f,
  // In eye space.
  @location(2) origin: vec3f,
  // The heading in radians, the scale, and the size in world units.
  @location(3) pose: vec3f,
  @location(4) livery: vec4f,
}

struct Piece {
  @builtin(position) clip: vec4f,
  @location(0) position: vec3f,
  @location(1) color: vec3f,
}

fn placePiece(vertex: PieceVertex, magnification: f32) -> vec3f {
  let model = vertex.corner * vertex.pose.y * magnification;
  let forward = vec2f(sin(vertex.pose.x), cos(vertex.pose.x));
  let across = vec2f(forward.y, -forward.x) * model.x + forward * model.z;
  return vertex.origin + vec3f(across.x, model.y, across.y);
}

fn buildPiece(vertex: PieceVertex, lift: f32) -> Piece {
  let least = LEAST_PIECE_PIXELS * frame.pixelRatio * length(vertex.origin) / frame.focalLength;
  let position = placePiece(vertex, max(least / vertex.pose.z, 1));
  let color = fromSrgb(vertex.paint.rgb) * mix(vec3f(1), fromSrgb(vertex.livery.rgb), vertex.paint.a);
  return Piece(toClipAboveGround(position, lift), position, color);
}

@vertex
fn pieceVertex(vertex: PieceVertex) -> Piece {
  return buildPiece(vertex, 0);
}

@vertex
fn ghostVertex(vertex: PieceVertex) -> Piece {
  return buildPiece(vertex, GHOST_REACH);
}

@vertex
fn pieceShadowVertex(vertex: PieceVertex) -> @builtin(position) vec4f {
  return toSunClip(placePiece(vertex, 1), CASCADE);
}

@fragment
fn pieceFragment(piece: Piece) -> @location(0) vec4f {
  let normal = faceNormal(piece.position);
  let spot = spotAt(piece.position, vec2f());
  let lit = illuminate(piece.color, normal, meshSunlight(spot, normal) * cloudSunlight(spot), 1);
  ignoresFog = true;
  // A lamp at the eye keeps a unit's colour plain to see, even in shade.
  return vec4f(present(lit + piece.color * 0.3 * dot(normal, spot.toEye), spot), 1);
}

@fragment
fn ghostFragment(piece: Piece) -> @location(0) vec4f {
  return vec4f(toDisplay(piece.color + 0.03), 1) * GHOST_OPACITY;
}
