/**
 * The build extension, which applies a variant to Maven's model before any plugin runs.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.hashmark.maven.extension;

import org.jspecify.annotations.NullMarked;
