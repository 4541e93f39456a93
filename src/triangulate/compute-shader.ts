// The compute shader's text, and the sizes that it shares with the code that runs it.
import build from '../../wgsl/triangulate/build.wgsl';
import classify from '../../wgsl/triangulate/classify.wgsl';
import derive from '../../wgsl/triangulate/derive.wgsl';
import features from '../../wgsl/triangulate/features.wgsl';
import stamp from '../../wgsl/triangulate/stamp.wgsl';
import state from '../../wgsl/triangulate/state.wgsl';
import survey from '../../wgsl/triangulate/survey.wgsl';
import { CHUNK_SIDE } from '../mesh/format';
import * as addresses from '../mesh/kernel/addresses';
import * as keys from '../mesh/kernel/keys';
import * as measures from '../mesh/kernel/measures';
import * as sections from '../mesh/kernel/sections';
import * as template from '../mesh/kernel/template';
import { CELLS_WGSL, wgslConstants } from './wgsl';

/** No fewer than there are sections, since one invocation sums each. */
export const WORKGROUP_SIZE = 64;
export const PAIR_INDICES = 6;

/** A job's fields after its frame, in bytes. */
export const JOB = {
  JOB_SLOT: addresses.FRAME_BYTES,
  JOB_BYTE_OFFSET: addresses.FRAME_BYTES + 4,
  JOB_BYTE_LENGTH: addresses.FRAME_BYTES + 8,
  JOB_BYTES: addresses.FRAME_BYTES + 12,
};

/** What the first pass leaves for the second, in words. */
const CHUNK_CELLS = CHUNK_SIDE ** 2;
const SURVEY_FIRST_ITEMS = 0;
const SURVEY_TEMPLATES = SURVEY_FIRST_ITEMS + sections.SECTION_COUNT * CHUNK_CELLS;
const SURVEY_LEVELS = SURVEY_TEMPLATES + addresses.MAX_CELL_KEYS * CHUNK_CELLS;
const SURVEY_COUNTS = SURVEY_LEVELS + (addresses.WINDOW_CELLS * template.LEVELS_BYTES) / 4;
const SURVEY_STARTS = SURVEY_COUNTS + sections.SECTION_COUNT;
export const SURVEY_WORDS = SURVEY_STARTS + sections.SECTION_COUNT;
const SURVEY = { SURVEY_FIRST_ITEMS, SURVEY_TEMPLATES, SURVEY_LEVELS, SURVEY_COUNTS, SURVEY_STARTS, SURVEY_WORDS };

export function computeShader(): string {
  const constants = [addresses, keys, measures, sections, template, JOB, SURVEY];
  return [
    CELLS_WGSL,
    ...[...constants, { WORKGROUP_SIZE, PAIR_INDICES, CHUNK_CELLS }].map(wgslConstants),
    ...[state, classify, stamp, derive, features, survey, build],
  ].join('\n');
}
