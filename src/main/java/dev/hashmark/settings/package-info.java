/**
 * Settings as every front end gives them, config files, and their way to a typed job.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.hashmark.settings;

import org.jspecify.annotations.NullMarked;
