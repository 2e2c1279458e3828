/**
 * C#'s directives: a bare {@code #if} at the start of a line.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.hashmark.dialect.csharp;

import org.jspecify.annotations.NullMarked;
