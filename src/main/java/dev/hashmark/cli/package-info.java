/**
 * The command line.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.hashmark.cli;

import org.jspecify.annotations.NullMarked;
