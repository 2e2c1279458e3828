/**
 * Careful access to the file system: real paths, stamps, and writes that are whole or absent.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.hashmark.io;

import org.jspecify.annotations.NullMarked;
