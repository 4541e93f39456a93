// Shipped as `hexscape/worker.js`: the one script that every `workerUrl` option takes.
import { generatorJobs } from '../src/generate/jobs';
import { serve } from '../src/pool/serve';
import { createMeshJobs } from '../src/triangulate/mesh-jobs';

serve({ ...createMeshJobs(), ...generatorJobs });
