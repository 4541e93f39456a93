/**
 * Names a class in the way of the built-in ones. Vue and Alpine then keep its objects as they are,
 * rather than in a reactive proxy, through which private fields cannot be reached.
 */
export function markOpaque(type: { prototype: object }, name: string): void {
  Object.defineProperty(type.prototype, Symbol.toStringTag, { value: name });
}
