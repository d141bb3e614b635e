import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mudlark } from './clients.mjs';
import { median, whole } from './report.mjs';
import { withFolder, withServer } from './stage.mjs';

const STARTS = 11;

async function timeBareNode() {
  const start = performance.now();
  await once(spawn(process.execPath, ['-e', '0'], { stdio: 'ignore' }), 'exit');
  return performance.now() - start;
}

const timeConnecting = dir =>
  withServer(async (server, port) => {
    const start = performance.now();
    const exit = once(
      spawn(mudlark.program, mudlark.args(dir, port), { stdio: ['pipe', 'ignore', 'inherit'] }),
      'exit',
    );
    const [socket] = await Promise.race([once(server, 'connection'), exit.then(() => [])]);
    const ms = performance.now() - start;
    if (!socket) throw new Error('Mudlark quit before it connected.');
    socket.resume().end();
    await exit;
    return ms;
  });

export async function* start() {
  const [first, again, bare] = [[], [], []];
  for (let run = 0; run < STARTS; run++)
    await withFolder(mudlark.files([]), async dir => {
      first.push(await timeConnecting(dir));
      again.push(await timeConnecting(dir));
      bare.push(await timeBareNode());
    });
  const row = (measure, times) => ({
    measure,
    result: `${whole(median(times))} ms, ${(median(times) / median(bare)).toFixed(1)} times`,
    beside: `\`node -e 0\` ${whole(median(bare))} ms`,
    target: 'Within 8 times',
    met: median(times) <= 8 * median(bare),
  });
  yield row('Start until connected, one script', again);
  yield row('The same in a new profile, which compiles the script', first);
}
