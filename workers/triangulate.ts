import { serve } from '../src/pool/serve';
import { createMeshJobs } from '../src/triangulate/mesh-jobs';

serve(createMeshJobs());
