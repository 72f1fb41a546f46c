import { fn } from '../support/code.js';
import { repository } from '../support/project.js';

export const HOSTILE = `</script><img src=x onerror=alert(1)><!-- {a|b} {c} $& "'`;
export const HOSTILE_PATH = `src/<img src=x onerror=alert(2)>/"{b}&amp;'.ts`;

const CONFIG = `
[[domain]]
name = "core"
paths = ["src/core/**"]

[[domain]]
name = '<b onclick="x">&'
paths = ["tools/**"]

[report.map]
border = "cognitive"
scale = "rank"
`;

/** Under today's limits, its five commits owe 30, 55, 35, 40 and 40 lines. */
export function sampleProject() {
  const server = (lines: number) => `import '../cli.js';\n${fn('start', lines)}${fn('stop', 5)}`;
  const project = repository({
    '.codesize/config.toml': CONFIG,
    'src/core/server.ts': server(60),
    'src/cli.ts': `import './core/server.js';\n${fn('parseFlags', 50)}`,
    'tools/build.py': `def build():\n${'    step()\n'.repeat(9)}`,
    'tools/run.ts': `import '../src/cli.js';\n${fn('run', 8)}`,
  });
  project.commit('Begin', '2025-01-01T12:00:00Z');
  project.write({ 'src/core/server.ts': server(85) }).commit('Grow start', '2025-02-01T12:00:00Z');
  project.write({ 'src/core/server.ts': server(65) }).commit('Trim start', '2025-03-01T12:00:00Z');
  const method = fn('odd', 45).replace('function odd', () => `class A { ${JSON.stringify(HOSTILE)}`);
  project
    .write({ [HOSTILE_PATH]: `import '../cli.js';\n${method}}\n` })
    .commit(HOSTILE, '2025-04-01T12:00:00Z');
  project.write({ '.codesize/config.toml': `${CONFIG}\n[limits.Python]\nfunction = 20\n` });
  project.commit('Tighten Python', '2025-05-02T12:00:00Z');
  return project;
}

/** Half of `start` ran, and nothing is known of the other files. */
export const LCOV = 'SF:src/core/server.ts\nDA:3,1\nDA:4,1\nDA:5,0\nDA:6,0\nend_of_record\n';
