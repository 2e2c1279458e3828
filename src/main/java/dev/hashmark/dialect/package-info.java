/**
 * What several dialects share. Each dialect has a package of its own below this one.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.hashmark.dialect;

import org.jspecify.annotations.NullMarked;
