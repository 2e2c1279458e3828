/**
 * XML documents as data for expressions.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.hashmark.xml;

import org.jspecify.annotations.NullMarked;
