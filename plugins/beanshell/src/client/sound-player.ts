import { type ChildProcess, spawn } from 'node:child_process';
import { Views } from '@mudlark/channels';
import type { Mud } from '@mudlark/kernel';
import { define, instancesOf } from '../library/define.ts';
import { File } from '../library/io/file.ts';
import { Binding, declareBinding } from './binding.ts';

const SOUND_PLAYER = declareBinding('SoundPlayer');

/** A trigger that fires on every line must not start a process for each. */
const MAX_PLAYING = 8;

/** PowerShell would read a path among its arguments as code, so it gets the path from the environment. */
function systemCommand(path: string): string[] {
  if (process.platform !== 'win32') return [process.platform === 'darwin' ? 'afplay' : 'paplay', path];
  return ['powershell', '-NoProfile', '-Command', '(New-Object Media.SoundPlayer $env:MUDLARK_SOUND).PlaySync()'];
}

/** Plays files with another program. Where that cannot be done, it rings the bell. */
export class SoundPlayer extends Binding {
  private readonly playing = new Map<ChildProcess, 'effect' | 'music'>();

  constructor(
    mud: Mud,
    private readonly command: readonly string[],
  ) {
    super(SOUND_PLAYER, mud);
    mud.own(() => this.stop('effect', 'music'), 'sounds');
  }

  play(kind: 'effect' | 'music', { absolute, stats }: File): void {
    const ring = (): void => void (this.mud.active && this.mud.find(Views)?.ring());
    if (kind === 'music') this.stop(kind);
    if (!stats?.isFile()) ring();
    if (!stats?.isFile() || this.playing.size >= MAX_PLAYING) return;
    const [program = '', ...args] = this.command.length > 0 ? [...this.command, absolute] : systemCommand(absolute);
    const child = spawn(program, args, {
      stdio: 'ignore',
      windowsHide: true,
      env: { ...process.env, MUDLARK_SOUND: absolute },
    });
    this.playing.set(child, kind);
    child.unref();
    child.on('error', () => {});
    child.on('close', code => {
      if (this.playing.delete(child) && code) ring();
    });
  }

  stop(...kinds: ('effect' | 'music')[]): void {
    for (const [child, kind] of this.playing) if (kinds.includes(kind) && this.playing.delete(child)) child.kill();
  }
}

define(SOUND_PLAYER, instancesOf(SoundPlayer)).with({
  'playFX(Object, Object=, caller)': (self, file, _option, caller) => self.play('effect', new File(file, caller)),
  'playMusic(Object, Object=, caller)': (self, file, _option, caller) => self.play('music', new File(file, caller)),
  'stopMusic()': self => self.stop('music'),
  'stopSound(Object=)': self => self.stop('effect'),
});
