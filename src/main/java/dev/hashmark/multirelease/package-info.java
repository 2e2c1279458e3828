/**
 * The versioned classes of a multi-release jar.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.hashmark.multirelease;

import org.jspecify.annotations.NullMarked;
