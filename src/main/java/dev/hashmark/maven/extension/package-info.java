/**
 * What runs beside the goals in a Maven session: it applies a variant to the projects, moves a
 * child's build, and shows editors and other plugins the user's sources.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.hashmark.maven.extension;

import org.jspecify.annotations.NullMarked;
