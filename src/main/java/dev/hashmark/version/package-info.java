/**
 * Which release of Hashmark this is.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.hashmark.version;

import org.jspecify.annotations.NullMarked;
