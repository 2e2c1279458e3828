/**
 * What a run remembers for the next: what each file read and wrote, as stamps and hashes.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.hashmark.state;

import org.jspecify.annotations.NullMarked;
