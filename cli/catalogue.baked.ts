import { describeOperation, type Entry } from '@/lib/api/catalogue';
import { OPERATIONS } from '@/lib/operations/registry';

/** The bundle holds this as JSON, so that help and a mistyped flag are answered without loading any operation. */
export const CATALOGUE: Entry[] = OPERATIONS.map(describeOperation);
