/**
 * What a run was asked to do, and the reader and the threads that all its steps use.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.hashmark.run.job;

import org.jspecify.annotations.NullMarked;
