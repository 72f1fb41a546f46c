import { Command, Option } from 'clipanion';
import { choice } from '../options.js';
import { ProjectCommand } from '../project-command.js';

export default class CheckCommand extends ProjectCommand {
  static override paths = [['check']];

  static override usage = Command.Usage({
    category: 'Gate',
    description: 'Fail on new or grown violations',
    details: `
      Holds the whole tree against the baseline, or with \`--base\` or \`--staged\` the changed files against the code they were. Renames, moves and splits pass. It never writes a tracked file.

      Exit status: 0 passed, 1 failed, 2 could not run.
    `,
    examples: [
      ['Check the whole project', '$0 check'],
      ['Check one folder', '$0 check src'],
      ['Check a pull request', '$0 check --base auto'],
      ['Check what is about to be committed', '$0 check --staged'],
    ],
  });

  base = Option.String('--base', {
    description:
      'Compare with the merge base of this ref; "auto" finds it in CI, else takes the default branch',
  });
  staged = Option.Boolean('--staged', false, {
    description: 'Judge the index, against HEAD unless --base is given',
  });
  format = Option.String('--format', 'text', { description: 'text or json' });
  targets = Option.Rest({ name: 'path' });

  protected async run(): Promise<number> {
    const format = choice('--format', this.format, ['text', 'json']);
    const [project, { check }] = await Promise.all([this.openProject(), import('../../tasks/check.js')]);
    const result = await check(project, { paths: this.targets, base: this.base, staged: this.staged });
    for (const warning of result.warnings) this.observer.warn(warning);
    if (format === 'json') this.printJson(result);
    else this.print((await import('../../report/check/text.js')).formatCheckText(result, this.paint));
    return result.ok ? 0 : 1;
  }
}
