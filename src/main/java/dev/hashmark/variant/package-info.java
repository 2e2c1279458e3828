/**
 * Work that needs several variants at once, or that rewrites sources in place.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.hashmark.variant;

import org.jspecify.annotations.NullMarked;
