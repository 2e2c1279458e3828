/**
 * The goals that need every variant, and the child Mavens that they start to build each.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.hashmark.maven.child;

import org.jspecify.annotations.NullMarked;
