/** About a minute in all, which rides out a change of network. */
export const RETRY_PAUSES_MS = [100, 400, 1500, 4000, 8000, 15_000, 30_000];

/** Until the first byte moves, a mistyped address is likelier than an outage, and the user is waiting. */
export const RETRIES_BEFORE_FIRST_BYTE = 3;

/** A server that asks for a longer pause than this is not waited for any longer. */
export const LONGEST_RETRY_AFTER_MS = 30_000;

/** Portals that build an export on demand can be silent for most of a minute. */
export const STALL_MS = 60_000;

/** As in browsers. */
export const MOST_REDIRECTS = 20;

/** Hides the round trips of small part files without crowding a slow line. */
export const PARALLEL_DOWNLOADS = 4;

/** Far more than a Spark job writes. Past it, the address is probably a whole bucket by mistake. */
export const MOST_LISTED_OBJECTS = 100_000;

/** Tables shrink 5 to 50 times; deflate's own ceiling, which only padding reaches, is about 1,000. */
export const MOST_EXPANSION = 500;

/** Up to this size, any expansion is harmless. */
export const FREE_EXPANSION_BYTES = 64e6;

/** A log gets a line for each report of a download whose size is unknown. */
export const REPORT_UNKNOWN_SIZE_EVERY_MS = 2000;

/** About a second of hashing. Less would only make the progress of many part files flicker. */
export const SILENT_CHECK_BYTES = 500e6;
