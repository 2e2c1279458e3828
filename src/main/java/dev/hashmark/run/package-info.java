/**
 * A run over whole source folders. {@link dev.hashmark.run.Pipeline} calls its steps in order:
 * select, the two passes (which stage the outputs), and publish.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.hashmark.run;

import org.jspecify.annotations.NullMarked;
