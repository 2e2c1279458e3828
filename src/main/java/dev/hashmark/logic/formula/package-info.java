/**
 * Formulas over variables with a few values each, and the questions that Sat4j answers about them.
 */
@NullMarked
package dev.hashmark.logic.formula;

import org.jspecify.annotations.NullMarked;
