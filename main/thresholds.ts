/** Once is bad luck. A process that dies this often within the period would only die again. */
export const MOST_DEATHS = 3;
export const DEATH_PERIOD_MS = 60_000;

/** A cancel takes a second, but a stream may wait for a broker. A kill loses no finished work either. */
export const STOP_TIMEOUT_MS = 10_000;

/** A process's port has no back pressure, so a stream's windows are thinned out to a rate that any page can take. */
export const REST_AFTER_WINDOW_MS = 100;

/** Small enough to attach to a bug report. */
export const MOST_LOG_BYTES = 1_000_000;
export const MOST_LOGGED_FRAMES = 30;

/** As many as fit a menu at a glance. */
export const MOST_RECENT_FILES = 10;

/** macOS hands over a selection file by file, in one burst. */
export const GATHER_FILES_MS = 100;

/** Reaches past any likely description at the top of a recipe. */
export const SNIFFED_BYTES = 65_536;

/** A drag reports every step, and only its end is worth a write. */
export const WINDOW_AT_REST_MS = 500;

export const USUAL_WINDOW = { width: 1280, height: 800 };
/** The page's layout needs this much. */
export const SMALLEST_WINDOW = { width: 1024, height: 600 };
