/** Runs programs with formulas in place of values, to learn when each branch is live. */
@NullMarked
package dev.hashmark.logic.model;

import org.jspecify.annotations.NullMarked;
