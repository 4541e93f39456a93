// A change to any of these hashes changes the world that a user's seed gives. Make it on purpose.
export const PINNED = [
  { hash: 'b8d9c102', options: { columns: 80, rows: 60, seed: 1 } },
  { hash: 'a46f6139', options: { columns: 61, rows: 45, seed: 2, wrap: true, regionCount: 2, settlements: true } },
  { hash: '6ad786ae', options: { columns: 320, rows: 240, seed: 3, mountainHeight: 12, settlements: true } },
  { hash: 'b912d246', options: { columns: 301, rows: 170, seed: 4, wrap: true, erosionPercentage: 100 } },
];
export const LARGE = PINNED[2];
