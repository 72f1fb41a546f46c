/** The default export of every file in `commands/`, listed by the build. */
declare module 'codesize:commands' {
  const commands: import('clipanion').CommandClass[];
  export default commands;
}
