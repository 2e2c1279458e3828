/**
 * The immutable program that every dialect parses into.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.hashmark.tree;

import org.jspecify.annotations.NullMarked;
