import { mkdir } from 'node:fs/promises';

export async function copyGrammars(folder: string): Promise<void> {
  await mkdir(folder, { recursive: true });
}
