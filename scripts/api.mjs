// Compares the public API with its report. With `--update` it rewrites the report instead.
import { parseArgs } from 'node:util';
import { checkApi } from '../build/types.mjs';

const { update } = parseArgs({ options: { update: { type: 'boolean', default: false } } }).values;

if (checkApi({ update })) console.log('The API matches docs/hexscape.api.md.');
else {
  console.error('Mend what is listed above. If the API is meant to change, run `npm run api -- --update`.');
  process.exitCode = 1;
}
