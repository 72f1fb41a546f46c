#!/usr/bin/env node
/** The command's entry. It loads as little as the arguments allow; the build makes the programs from run.ts. */
import { join } from 'node:path';
import { wantsColour } from './colour.js';

/** The list of commands, which the build has rendered. */
declare const CODESIZE_OVERVIEW: Record<'plain' | 'coloured', string>;

const args = process.argv.slice(2);

function runAnyCommand(): void {
  module.require('./commands.js');
}

if (args.length === 1 && ['--help', '-h', 'help'].includes(args[0]!)) {
  // If that cannot be written, the whole program knows how to say so.
  process.stdout.once('error', runAnyCommand);
  process.stdout.write(CODESIZE_OVERVIEW[wantsColour(process.stdout) ? 'coloured' : 'plain']);
} else if (args[0] === 'check') {
  void import('./precompiled.js').then(({ runPrecompiled }) => runPrecompiled(join(__dirname, 'check.js')));
} else {
  runAnyCommand();
}
