/**
 * The checked settings of one run, the source files that they select, and the order of the two
 * passes over those files.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.hashmark.job;

import org.jspecify.annotations.NullMarked;
