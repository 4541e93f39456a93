// What the generator's workers do.
import type { JobContext } from '../pool/protocol';
import { runSteps, stepsOf } from './steps';
import { type Recipe, type World, createWorld } from './world';

export const generatorJobs = {
  /** Makes a whole map in this worker's own memory. */
  whole({ recipe, givenWords }: { recipe: Recipe; givenWords?: Int32Array }, context: JobContext) {
    const world = createWorld(recipe, givenWords);
    const warnings: string[] = [];
    for (const [fraction, stage] of runSteps(world, (message) => warnings.push(message)))
      context.report(fraction, stage);
    if (world.words.buffer instanceof ArrayBuffer) context.transfer(world.words.buffer);
    return { words: world.words, warnings };
  },

  /** Does one part of one step, on a world in shared memory. Returns its warnings. */
  part({ world, stepIndex, part }: { world: World; stepIndex: number; part: number }, context: JobContext) {
    const step = stepsOf(world)[stepIndex];
    const warnings: string[] = [];
    for (const fraction of step.run(world, part, (message) => warnings.push(message)))
      context.report(fraction, step.stage);
    return warnings;
  },
};
