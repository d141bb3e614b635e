import spawn from 'cross-spawn';

/** Runs a program to its end and returns what it printed. If it fails, the error holds its complaint. */
export function runProgram(command: string, args: readonly string[], cwd: string, env: NodeJS.ProcessEnv = {}): string {
  const { error, status, signal, stdout, stderr } = spawn.sync(command, [...args], {
    cwd,
    env: { ...process.env, ...env },
    encoding: 'utf8',
    maxBuffer: 64 << 20,
  });
  if ((error as NodeJS.ErrnoException | null)?.code === 'ENOENT')
    throw new Error(`This needs the program ${command}, which is not on the PATH.`);
  if (error) throw error;
  if (signal) throw new Error(`${command} was stopped.`);
  if (status !== 0) throw new Error(`${command} ${args[0]} failed:\n${stderr.trim() || stdout.trim()}`);
  return stdout;
}

/** They go in the environment, which also reaches the npm that npm starts inside a git dependency. */
const SETTINGS = {
  npm_config_ignore_scripts: 'true',
  // A dependency's own .npmrc could otherwise name any program as git.
  npm_config_git: 'git',
  // The client supplies a plugin's peers.
  npm_config_legacy_peer_deps: 'true',
  npm_config_global: 'false',
  npm_config_dry_run: 'false',
  npm_config_save: 'true',
  npm_config_package_lock: 'true',
  npm_config_include: 'dev',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
  npm_config_update_notifier: 'false',
  npm_config_loglevel: 'error',
};

/** Runs npm with install scripts off, on the package in `cwd` and never on a workspace around it. */
export const npm = (args: readonly string[], cwd: string): string =>
  runProgram('npm', [...args, '--ignore-scripts', '--workspaces=false'], cwd, SETTINGS);
