/**
 * The flat, immutable list of instructions that every dialect parses into.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.hashmark.program;

import org.jspecify.annotations.NullMarked;
