/**
 * Output text under construction, in which every line knows the source line that it came from.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.hashmark.render.output;

import org.jspecify.annotations.NullMarked;
