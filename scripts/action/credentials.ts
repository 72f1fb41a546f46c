import type { Repository } from '../../src/git/repository.js';
import { tryGit } from '../../src/git/run.js';

/**
 * Lets git fetch from a private repository after a checkout with `persist-credentials: false`.
 * The token goes to GitHub's own server only, and stays out of files and command lines.
 */
export async function withCredentials(repository: Repository, token: string): Promise<Repository> {
  const server = repository.env.GITHUB_SERVER_URL;
  if (!token || !server) return repository;
  const kept = await tryGit(repository, ['config', '--get-urlmatch', 'http.extraheader', `${server}/`]);
  if (kept.status === 0) return repository;
  const index = Number(repository.env.GIT_CONFIG_COUNT ?? 0);
  const env = {
    ...repository.env,
    GIT_CONFIG_COUNT: String(index + 1),
    [`GIT_CONFIG_KEY_${index}`]: `http.${server}/.extraheader`,
    [`GIT_CONFIG_VALUE_${index}`]: `Authorization: Basic ${btoa(`x-access-token:${token}`)}`,
  };
  return { ...repository, env };
}
