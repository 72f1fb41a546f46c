#!/usr/bin/env node
/** The command's entry. It loads as little as the arguments allow; the build makes the programs from run.ts. */
import { join } from 'node:path';
import { wantsColour } from './colour.js';

/** The list of commands, which the build has rendered. */
declare const CODESIZE_OVERVIEW: Record<'plain' | 'coloured', string>;

const args = process.argv.slice(2);

async function run(program: 'check' | 'commands'): Promise<void> {
  const { runPrecompiled } = await import('./precompiled.js');
  runPrecompiled(join(__dirname, `${program}.js`));
}

if (args.length === 1 && ['--help', '-h', 'help'].includes(args[0]!)) {
  // If that cannot be written, the whole program knows how to say so.
  process.stdout.once('error', () => void run('commands'));
  process.stdout.write(CODESIZE_OVERVIEW[wantsColour(process.stdout) ? 'coloured' : 'plain']);
} else {
  void run(args[0] === 'check' ? 'check' : 'commands');
}
