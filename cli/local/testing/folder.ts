import { dirname } from 'node:path';
import { temporaryFile } from '@/devnet/testing/files';

/** A folder that is removed when the test ends. */
export const temporaryFolder = () => dirname(temporaryFile('.keep', ''));
