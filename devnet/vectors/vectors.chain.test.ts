import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { buildContracts } from '../contracts/build.js';
import { startPlayer, type Player } from './player';
import { loadRecording, type Recording, type Scenario } from './recording';

const recording = loadRecording();

describe.skipIf(!recording)("the stand-in against Rubicon's recorded behaviour", () => {
  let player: Player;
  beforeAll(async () => {
    await buildContracts();
    player = await startPlayer(recording as Recording);
  });
  afterAll(() => player.close());

  const scenarios = recording?.scenarios ?? [];

  test.for(scenarios)('$name', async (scenario) => {
    expect(await player.play(scenario)).toBeUndefined();
  });

  test.for(['return', 'events', 'deltas', 'book'] as const)('a recording with a wrong %s fails', async (field) => {
    const scenario: Scenario = structuredClone(scenarios[0]);
    const index = scenario.steps.findIndex(({ result }) => result.events?.length && result.return);
    const { result } = scenario.steps[index];
    result[field] = JSON.parse(JSON.stringify(result[field]).replace(/\d"/, (end) => `7${end}`));
    expect(await player.play(scenario)).toMatchObject({ step: index + 1 });
  });
});
