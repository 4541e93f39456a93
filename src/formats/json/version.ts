/** Written into every JSON map. A file without one is of version 1. */
export const JSON_VERSION = 1;
