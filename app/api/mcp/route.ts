import { createMcpHttpHandler } from '@/lib/api/mcp-http';
import { serve } from '@/lib/api/service';

const handle = serve(createMcpHttpHandler);

// Every method, so that a wrong one is refused in the envelope.
export { handle as DELETE, handle as GET, handle as OPTIONS, handle as PATCH, handle as POST, handle as PUT };
