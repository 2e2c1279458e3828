/**
 * Values, expression trees, their evaluation, and the built-in functions with the XML documents
 * that they read.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.hashmark.expr;

import org.jspecify.annotations.NullMarked;
