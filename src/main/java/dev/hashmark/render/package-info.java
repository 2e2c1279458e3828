/**
 * A program and variables in, text out. It reaches files through {@link dev.hashmark.render.Inputs}
 * alone, and writes none.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.hashmark.render;

import org.jspecify.annotations.NullMarked;
