// What a game lays over the map. Every pass calls these two.

// Paints tints and lines onto the lit colour of the ground, a road or a river.
fn decorate(color: vec3f, spot: Spot) -> vec3f {
  return color;
}

// Hides the lit colour of anything in the fog of war.
fn veil(color: vec3f, spot: Spot) -> vec3f {
  return color;
}
