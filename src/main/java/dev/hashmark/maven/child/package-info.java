/**
 * Starts the running Maven again to build one variant apart, and carries results back from that
 * child build.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.hashmark.maven.child;

import org.jspecify.annotations.NullMarked;
