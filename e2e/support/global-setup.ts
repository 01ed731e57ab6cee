import { launchDemo } from '@/devnet/testing/demo';

/** Starts the one demo that all tests share, unless `E2E_URL` names one that is running or no test will use it. */
export default async function startSharedDemo() {
  if (process.env.E2E_URL || process.argv.includes('--project=own')) return undefined;
  const demo = await launchDemo(['--block-time', '1']);
  demo.crashed.catch((error: Error) => console.error(error.message));
  process.env.E2E_URL = demo.url;
  return demo.stop;
}
