/**
 * Reasoning about conditions: it runs programs with formulas in place of values, to learn which
 * branches can be live, and finds variants that take them all.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.hashmark.logic;

import org.jspecify.annotations.NullMarked;
