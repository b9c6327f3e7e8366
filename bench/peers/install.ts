import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BENCH, CACHE } from '../paths.ts';
import { showStatus } from '../report/status.ts';
import { runTool } from '../run-tool.ts';
import { type Peer, type PeerName, PEERS } from './catalog.ts';

export const REQUIREMENTS = join(BENCH, 'requirements.txt');
const VIRTUAL_ENVIRONMENT = join(CACHE, 'venv');
const RECEIPTS = join(CACHE, 'installed');

export const PYTHON = join(VIRTUAL_ENVIRONMENT, 'bin', 'python');
export const NODE_PEERS = join(CACHE, 'node');

function installWithPip(packages: string[]): void {
  if (!existsSync(PYTHON)) runTool('python3', ['-m', 'venv', VIRTUAL_ENVIRONMENT]);
  runTool(PYTHON, ['-m', 'pip', 'install', '--quiet', '--constraint', REQUIREMENTS, ...packages]);
}

function installWithNpm(packages: string[]): void {
  mkdirSync(NODE_PEERS, { recursive: true });
  runTool('npm', ['install', '--prefix', NODE_PEERS, '--save-exact', '--ignore-scripts', ...packages]);
}

function installedVersion({ installer, packages: [name] }: Peer): string {
  if (installer === 'npm') return name.slice(name.lastIndexOf('@') + 1);
  const program = `import importlib.metadata as metadata; print(metadata.version("${name}"))`;
  return runTool(PYTHON, ['-c', program]);
}

/** Installs the peer unless that was done with the same pins. Returns its title and version. */
export function installPeer(name: PeerName): string {
  const peer: Peer = PEERS[name];
  const receipt = join(RECEIPTS, name);
  const wanted = `${peer.packages.join(' ')}\n${readFileSync(REQUIREMENTS, 'utf8')}`;
  const isThere = existsSync(peer.installer === 'pip' ? PYTHON : NODE_PEERS) && existsSync(receipt);
  if (!isThere || readFileSync(receipt, 'utf8') !== wanted) {
    showStatus(`Installing ${peer.title}`);
    (peer.installer === 'pip' ? installWithPip : installWithNpm)(peer.packages);
    mkdirSync(RECEIPTS, { recursive: true });
    writeFileSync(receipt, wanted);
  }
  return `${peer.title} ${installedVersion(peer)}`;
}
