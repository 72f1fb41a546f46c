export function formatJson(result: object): string {
  return `${JSON.stringify({ version: 1, ...result }, null, 2)}\n`;
}
