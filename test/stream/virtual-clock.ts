import { setImmediate } from 'node:timers/promises';

/** A clock that jumps to the next sleeper's time once everything else has had its turns. */
export function virtualClock() {
  const sleepers = new Set();
  let time = 0;

  return {
    now: () => time,
    spend: (milliseconds) => (time += milliseconds),
    sleepers,

    sleepUntil(until, signal) {
      return new Promise((resolve) => {
        const sleeper = { until, wake };
        function wake() {
          sleepers.delete(sleeper);
          signal.removeEventListener('abort', wake);
          resolve();
        }
        sleepers.add(sleeper);
        signal.addEventListener('abort', wake);
        if (signal.aborted) wake();
      });
    },

    async run(work) {
      let isSettled = false;
      Promise.allSettled([work]).then(() => (isSettled = true));
      for (;;) {
        for (let turn = 0; turn < 20; turn++) await setImmediate();
        if (isSettled) return work;
        const [next] = [...sleepers].sort((a, b) => a.until - b.until);
        time = Math.max(time, next?.until ?? time);
        next?.wake();
      }
    },
  };
}
