/** Hashmark as a library: {@link dev.hashmark.Options} in, a {@link dev.hashmark.Result} out. */
@NullMarked
package dev.hashmark;

import org.jspecify.annotations.NullMarked;
