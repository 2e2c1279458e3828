/**
 * HashInclude's blocks, which the {@code embed} command refreshes in place. They are never
 * rendered.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.hashmark.dialect.hashinclude;

import org.jspecify.annotations.NullMarked;
