import { createRestHandler } from '@/lib/api/rest';
import { serve } from '@/lib/api/service';

const handle = serve(createRestHandler);

// Every method, so that a wrong one is refused in the envelope.
export { handle as DELETE, handle as GET, handle as OPTIONS, handle as PATCH, handle as POST, handle as PUT };
