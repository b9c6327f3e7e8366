import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import mlCart from 'ml-cart/package.json' with { type: 'json' };
import { BENCH, CACHE } from '../paths.ts';
import { showStatus } from '../report/status.ts';
import { runTool } from '../run-tool.ts';
import { type Peer, type PeerName, PEERS } from './catalog.ts';

export const REQUIREMENTS = join(BENCH, 'requirements.txt');
const VIRTUAL_ENVIRONMENT = join(CACHE, 'venv');
const RECEIPTS = join(CACHE, 'installed');

export const PYTHON = join(VIRTUAL_ENVIRONMENT, 'bin', 'python');

function installWithPip(packages: string[]): void {
  if (!existsSync(PYTHON)) runTool('python3', ['-m', 'venv', VIRTUAL_ENVIRONMENT]);
  runTool(PYTHON, ['-m', 'pip', 'install', '--quiet', '--constraint', REQUIREMENTS, ...packages]);
}

function installedVersion({ packages: [name] }: Peer): string {
  const program = `import importlib.metadata as metadata; print(metadata.version("${name}"))`;
  return runTool(PYTHON, ['-c', program]);
}

/** Installs the peer unless that was done with the same pins. Returns its title and version. */
export function installPeer(name: PeerName): string {
  const peer: Peer = PEERS[name];
  if (name === 'ml-cart') return `${peer.title} ${mlCart.version}`;
  const receipt = join(RECEIPTS, name);
  const wanted = `${peer.packages.join(' ')}\n${readFileSync(REQUIREMENTS, 'utf8')}`;
  const isThere = existsSync(PYTHON) && existsSync(receipt);
  if (!isThere || readFileSync(receipt, 'utf8') !== wanted) {
    showStatus(`Installing ${peer.title}`);
    installWithPip(peer.packages);
    mkdirSync(RECEIPTS, { recursive: true });
    writeFileSync(receipt, wanted);
  }
  return `${peer.title} ${installedVersion(peer)}`;
}
