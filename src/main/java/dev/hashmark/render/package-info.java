/**
 * The one interpreter: a program and variables in, text out. It knows no dialect by name, reads
 * files through {@link dev.hashmark.render.Inputs} alone, and writes none.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.hashmark.render;

import org.jspecify.annotations.NullMarked;
