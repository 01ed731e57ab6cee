import { vi } from 'vitest';

// Test files that share a process share its libraries, but none of our modules' state.
vi.resetModules();
