import { isDeepStrictEqual } from 'node:util';
import { readBookArtifact } from '../contracts/artifacts';
import { startPlayer, type Difference } from './player';
import { DEFAULT_RECORDING, loadRecording } from './recording';

const FIELDS = ['reverted', 'reason', 'return', 'events', 'deltas', 'book'] as const;

function describeDifference({ step, call, recorded, observed }: Difference): string {
  const lines = FIELDS.filter((field) => !isDeepStrictEqual(recorded[field], observed[field])).flatMap((field) => [
    `  ${field}, recorded: ${JSON.stringify(recorded[field])}`,
    `  ${field}, observed: ${JSON.stringify(observed[field])}`,
  ]);
  return [`step ${step}, where ${call}`, ...lines].join('\n');
}

/** Plays every scenario and prints how each went. Returns whether all of them matched. */
export async function reportVectors(bookArtifact?: string): Promise<boolean> {
  const build = bookArtifact === undefined ? undefined : readBookArtifact(bookArtifact);
  const recording = loadRecording();
  if (!recording) {
    console.log(`Skipped: there is no ${DEFAULT_RECORDING}. Name a recording in RUBICON_VECTORS.`);
    console.log('0 passed, 0 failed, 1 skipped');
    return true;
  }

  const player = await startPlayer(recording, build);
  let failed = 0;
  try {
    for (const scenario of recording.scenarios) {
      const difference = await player.play(scenario);
      if (difference) failed++;
      const verdict = difference
        ? `differs at ${describeDifference(difference)}`
        : `${scenario.steps.length} steps match`;
      console.log(`${difference ? 'FAIL' : 'ok  '} ${scenario.name}: ${verdict}`);
    }
  } finally {
    await player.close();
  }
  console.log(`${recording.scenarios.length - failed} passed, ${failed} failed`);
  return failed === 0;
}
