#!/usr/bin/env node
import { launch } from '../scripts/launch.js';
import { script } from '../scripts/script.js';

await script(async () => (await launch('main')).main(process.argv.slice(2)));
