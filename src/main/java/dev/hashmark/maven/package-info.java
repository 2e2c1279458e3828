/**
 * The Maven goals. Their names and parameters are public; these classes are not.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.hashmark.maven;

import org.jspecify.annotations.NullMarked;
