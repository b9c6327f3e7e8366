import { openEngine } from '../../app/engine/engine.ts';
import { readRequest, tell, timed } from './job.ts';

const { workspace, data } = readRequest<{ workspace: string; data: string }>();
const engine = openEngine(workspace);
// The engine opens the workspace on its first call, so that is timed too.
const [, seconds] = await timed(() => engine.call('profile', { data }));
tell({ seconds });
await engine.close();
