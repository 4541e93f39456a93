import { generatorJobs } from '../src/generate/jobs';
import { serve } from '../src/pool/serve';

serve(generatorJobs);
