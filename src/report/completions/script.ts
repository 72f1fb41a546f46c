import type { Definition } from 'clipanion';
import { bashScript } from './bash.js';
import { elvishScript } from './elvish.js';
import { fishScript } from './fish.js';
import { completionModel, type CompletionModel } from './model.js';
import { powershellScript } from './powershell.js';
import type { Shell } from './shells.js';
import { zshScript } from './zsh.js';

const SCRIPTS: Record<Shell, (model: CompletionModel) => string> = {
  bash: bashScript,
  zsh: zshScript,
  fish: fishScript,
  elvish: elvishScript,
  powershell: powershellScript,
};

export function completionScript(shell: Shell, definitions: readonly Definition[]): string {
  return SCRIPTS[shell](completionModel(definitions));
}
