/**
 * Internal. Takes compression and archives off a stream, telling them by their first bytes. Data
 * that is cut short always ends in an exception, also where a library would report a clean end.
 * Blocks of bzip2 and members of gzip and zstd are unpacked side by side, by {@link
 * org.epitome.io.unpack.Unpackers}.
 */
package org.epitome.io.unpack;
