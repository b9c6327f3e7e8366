import { app, type BrowserWindow, dialog } from 'electron';
import { bringToFront } from './window.ts';

/** True at once if there are no jobs. `verb` is what the user is about to do, as on a button. */
export async function mayStopJobs(window: BrowserWindow, jobs: string[], verb: string): Promise<boolean> {
  if (jobs.length === 0) return true;
  const names = new Intl.ListFormat('en-GB').format(
    jobs.map((job, index) => (index ? job.toLowerCase() : job)),
  );
  bringToFront(window);
  const { response } = await dialog.showMessageBox(window, {
    type: 'warning',
    message: `${names} ${jobs.length === 1 ? 'is' : 'are'} still under way.`,
    detail:
      'An unfinished data set or model is discarded. Finished work, and what a stream has scored, is kept.',
    buttons: [`Stop and ${verb}`, 'Keep Working'],
    defaultId: 1,
    cancelId: 1,
    noLink: true,
  });
  return response === 0;
}

/** Every way of quitting closes the window, so that is where to ask first, and then to stop. */
export function guardQuitting(window: BrowserWindow, jobs: () => string[], stop: () => Promise<void>): void {
  let stage: 'running' | 'asking' | 'stopping' = 'running';

  async function quit(): Promise<void> {
    if (stage === 'stopping') return;
    stage = 'stopping';
    window.hide();
    await stop();
    window.destroy();
    app.quit();
  }

  async function askAndQuit(): Promise<void> {
    stage = 'asking';
    if (await mayStopJobs(window, jobs(), 'Quit')) await quit();
    else if (stage === 'asking') stage = 'running';
  }

  window.on('close', (event) => {
    event.preventDefault();
    if (stage === 'running') void askAndQuit();
  });
  // Nobody is there to answer a signal's question.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => void quit());
}
