/** This module is at the top of the package, as the build's joined files are, so the path fits both. */
export const PAGE = new URL('server/page/', import.meta.url);
