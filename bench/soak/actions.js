// What the soak does to a view, at random. Each action has a weight, by which it is chosen.
import { cellCenter } from 'hexscape';
import { seededRandom } from '../../test/support/random-map';

const [LOWEST, HIGHEST] = [-3, 14];
/**
 * A pit and a plateau, which the first map always keeps. A view fits its shadow maps and the map's block to the heights
 * that it has met, so without them a fresh view would rightly differ in a few pixels.
 */
export const EXTREMES = [
  { type: 'set', column: 15, row: 15, radius: 14, waterLevel: LOWEST, elevation: LOWEST },
  { type: 'set', column: 50, row: 15, radius: 14, waterLevel: LOWEST, elevation: HIGHEST },
];

const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

export function createActions({ view, canvas, maps, look, faults, seed }) {
  const random = seededRandom(seed);
  const between = (least, most) => least + Math.floor(random() * (most - least + 1));
  const choose = (choices) => choices[between(0, choices.length - 1)];
  const within = (value, count) => Math.min(Math.max(value, 0), count - 1);

  /** Edits gather round this cell, which the camera looks at. */
  let focus = { column: 0, row: 0 };
  const nearby = () => ({
    column: within(focus.column + between(-4, 4), view.map.columns),
    row: within(focus.row + between(-4, 4), view.map.rows),
  });

  function nextPose(distances) {
    focus = { column: between(0, view.map.columns - 1), row: between(0, view.map.rows - 1) };
    return { ...cellCenter(focus), distance: choose(distances), heading: between(0, 359), tilt: between(15, 90) };
  }

  const brush = (radius) => ({ ...nearby(), type: 'set', radius });
  const edits = [
    () => ({ ...brush(between(0, 4)), elevation: between(LOWEST, HIGHEST) }),
    () => ({ ...brush(between(0, 4)), waterLevel: between(0, 6) }),
    () => ({ ...brush(between(0, 4)), terrain: between(0, 7) }),
    () => ({ ...brush(between(0, 2)), [choose(['urban', 'farm', 'plant', 'special'])]: between(0, 3) }),
    () => ({ ...brush(between(0, 2)), walled: choose([true, false]) }),
    () => ({ ...nearby(), type: choose(['addRiver', 'addRoad']), direction: between(0, 5) }),
    () => ({ ...nearby(), type: choose(['removeRiver', 'removeRoads']), radius: 1 }),
  ];

  async function stroke() {
    const edit = choose(edits);
    for (let dabs = between(1, 8), merge = false; dabs > 0; dabs--, merge = true) {
      view.map.apply(edit(), { merge });
      await pause(between(0, 30));
    }
  }

  function largeEdit() {
    const edit = { ...brush(between(20, 90)), elevation: between(0, 8) };
    view.map.apply([edit, ...(view.map === maps[0] ? EXTREMES : [])]);
  }

  async function hide() {
    canvas.style.display = 'none';
    await stroke();
    canvas.style.display = '';
  }

  function restyle() {
    const terrains = choose([{}, { 1: { color: '#a86' } }]);
    view.set(Object.assign(look, choose([{ grid: !look.grid }, { timeOfDay: between(6, 18) }, { terrains }])));
  }

  const repeat = (step) => () => Array.from({ length: between(1, 4) }, step);
  const ANY_DISTANCE = [40, 150, 300, 1500, 12_000];

  /** These leave the renderer in place, so that whatever it gets wrong is still there to be seen. */
  const gentle = {
    strokes: [30, stroke],
    'large edits': [3, largeEdit],
    undos: [10, repeat(() => view.map.undo())],
    redos: [5, repeat(() => view.map.redo())],
    flights: [8, () => view.camera.flyTo(nextPose(ANY_DISTANCE), { seconds: 0.6 })],
    jumps: [5, () => view.camera.set(nextPose(ANY_DISTANCE))],
    settlings: [4, () => view.settled()],
    snapshots: [2, () => view.snapshot()],
    restyles: [3, restyle],
    hidings: [2, hide],
    'crashed workers': [3, () => faults.crashWorker(choose)],
  };
  const all = {
    ...gentle,
    'map swaps': [8, () => view.setMap(choose(maps))],
    resizes: [3, () => (canvas.style.width = `${between(1, 400)}px`)],
    'back end changes': [2, () => view.set({ backend: choose(['inline', 'workers', 'compute']) })],
    'quality changes': [2, () => view.set({ quality: choose(['auto', 'low', 'medium']) })],
    'silent workers': [2, () => faults.silenceWorker(choose)],
    'lost devices': [2, faults.loseDevice],
  };

  const drawFrom = (actions) => {
    const lots = Object.entries(actions).flatMap(([name, [weight, run]]) => Array(weight).fill({ name, run }));
    return () => choose(lots);
  };
  return {
    any: drawFrom(all),
    gentle: drawFrom(gentle),
    /** Edits under a camera that is close enough for full meshes. */
    async closeUp() {
      view.camera.set(nextPose([90, 150]));
      await view.settled();
      await stroke();
    },
  };
}
