/**
 * The extension points. Values cross them as {@link java.lang.Boolean}, {@link java.lang.Long},
 * {@link java.lang.Float} and {@link java.lang.String}; an extension may also return any other
 * number or character sequence.
 */
@NullMarked
package dev.hashmark.spi;

import org.jspecify.annotations.NullMarked;
