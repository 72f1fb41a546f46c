import { Command, Option } from 'clipanion';
import { choice } from '../options.js';
import { ProjectCommand } from '../project-command.js';

export default class InitCommand extends ProjectCommand {
  static override paths = [['init']];

  static override usage = Command.Usage({
    category: 'Gate',
    description: "Record today's violations as the baseline",
    details: `
      Writes \`.codesize/config.toml\` for the languages it finds, and \`.codesize/baseline.toml\`. It never overwrites: a config that is already there is used as it is.
    `,
    examples: [
      ['Adopt the built-in limits', '$0 init'],
      ['Start from the sizes that are usual here, and tighten later', '$0 init --fit'],
    ],
  });

  fit = Option.Boolean('--fit', false, {
    description: "Start each limit at the tree's 95th percentile, with the built-in limit as its target",
  });
  format = Option.String('--format', 'text', { description: 'text or json' });

  protected async run(): Promise<void> {
    const format = choice('--format', this.format, ['text', 'json']);
    const { init } = await import('../../tasks/init.js');
    const result = await init(await this.openProject(), { fit: this.fit });
    if (format === 'json') this.printJson(result);
    else this.print((await import('../../report/init.js')).formatInit(result, this.paint));
  }
}
