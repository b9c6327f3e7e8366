// Stands between a script and its Java, because Java would outlive a parent that is killed outright.
// It passes on each signal that it is sent as a message.
import { spawn } from 'node:child_process';
import { rmSync } from 'node:fs';

const [temporaryFolder, ...args] = process.argv.slice(2);
const java = spawn('java', args, { stdio: ['ignore', 'inherit', 'inherit'] });

for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => java.kill('SIGTERM'));
process.on('message', (signal: NodeJS.Signals) => java.kill(signal));
process.on('disconnect', () => java.kill('SIGKILL'));
if (!process.connected) java.kill('SIGKILL');

java.on('exit', () => {
  if (!process.connected) rmSync(temporaryFolder, { recursive: true, force: true });
  process.exit();
});
