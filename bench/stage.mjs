// Runs a client against a game of our own on loopback.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

/** A client that takes this long over one measure, or over its first answer, has hung. */
const PATIENCE_MS = 900_000;
const STARTING_MS = 20_000;

const quote = word => `'${String(word).replaceAll("'", "'\\''")}'`;

/** Starts a program on a pseudo-terminal of 50 rows by 200 columns, whose output is read and thrown away. */
function spawnOnTerminal(words, options) {
  const command = `stty rows 50 cols 200; exec ${words.map(quote).join(' ')}`;
  const args = process.platform === 'linux' ? ['-qec', command, '/dev/null'] : ['-q', '/dev/null', 'sh', '-c', command];
  return spawn('script', args, options);
}

/** Makes a folder that holds `files`, for as long as `use` runs. */
export async function withFolder(files, use) {
  const dir = mkdtempSync(join(tmpdir(), 'mudlark-bench-'));
  try {
    for (const [path, text] of Object.entries(files)) {
      mkdirSync(dirname(join(dir, path)), { recursive: true });
      writeFileSync(join(dir, path), text);
    }
    return await use(dir);
  } finally {
    rmSync(dir, { recursive: true, force: true, maxRetries: 3 });
  }
}

/** Listens on a free port for as long as `use` runs. */
export async function withServer(use) {
  const server = createServer({ noDelay: true }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  try {
    return await use(server, server.address().port);
  } finally {
    server.close();
  }
}

/** The game's end of a connection. */
function gameOn(socket, failure) {
  let heard = '';
  let asked = 0;
  let listener;
  socket.on('error', () => {});
  socket.on('data', bytes => {
    heard += bytes.toString('latin1');
    listener?.();
  });
  /** Sends `text`, and resolves with the time until a reply that matches `pattern`, and the numbers that it captures. */
  const exchange = (text, pattern) => {
    const start = performance.now();
    socket.write(text);
    const reply = new Promise(resolve => {
      listener = () => {
        const match = pattern.exec(heard);
        if (!match) return;
        heard = '';
        resolve({ ms: performance.now() - start, numbers: match.slice(1).map(Number) });
      };
    });
    return Promise.race([reply, failure]);
  };
  return {
    exchange,
    /** Sends `text` and a question, and resolves with the time until its answer and the client's count of hits. */
    async ask(text = '') {
      const question = Buffer.concat([Buffer.from(text), Buffer.from(`ASK ${++asked}\r\n`)]);
      const { ms, numbers } = await exchange(question, new RegExp(`ANSWER ${asked} (\\d+)\\s`));
      return { ms, hits: numbers[0] };
    },
  };
}

/** Starts a client with `files`, waits until it answers, and hands the game to `use`. */
export const withClient = (client, files, use) =>
  withFolder(files, dir =>
    withServer(async (server, port) => {
      const env = { ...process.env, TERM: 'xterm-256color', HOME: dir, SHELL: '/bin/sh', NO_COLOR: '' };
      const child = spawnOnTerminal([client.program, ...client.args(dir, port)], {
        env,
        cwd: dir,
        stdio: ['pipe', 'ignore', 'inherit'],
      });
      const exit = once(child, 'exit');
      const failure = Promise.race([exit, sleep(PATIENCE_MS, undefined, { ref: false })]).then(() => {
        throw new Error(`${client.name} quit or stopped answering.`);
      });
      let socket;
      try {
        [socket] = await Promise.race([once(server, 'connection'), failure]);
        const game = gameOn(socket, failure);
        const deaf = sleep(STARTING_MS, undefined, { ref: false }).then(() => {
          throw new Error(`${client.name} did not load its triggers.`);
        });
        await Promise.race([game.ask(), deaf]);
        // Whatever a client does as it starts should not count against it.
        await sleep(500);
        return await use(game);
      } finally {
        socket?.destroy();
        // Its terminal goes with `script`, which hangs the client up.
        await Promise.race([exit, sleep(client.exitsByItself ? 5000 : 0, undefined, { ref: !client.exitsByItself })]);
        child.kill('SIGKILL');
        await exit;
      }
    }),
  );
