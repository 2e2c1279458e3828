/**
 * Where a render stands, and the record of what it read and reported.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.hashmark.render.ledger;

import org.jspecify.annotations.NullMarked;
