/**
 * Variables, and the user's extensions, which can read, set and compute them.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.hashmark.render.symbols;

import org.jspecify.annotations.NullMarked;
