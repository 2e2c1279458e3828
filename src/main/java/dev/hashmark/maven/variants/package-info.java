/**
 * The work of the goals that need every variant, each built by a child Maven.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.hashmark.maven.variants;

import org.jspecify.annotations.NullMarked;
