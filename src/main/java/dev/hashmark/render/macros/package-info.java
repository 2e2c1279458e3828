/**
 * Macros with parameters: how they are defined, and how their calls are found and expanded.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.hashmark.render.macros;

import org.jspecify.annotations.NullMarked;
