/**
 * The {@code variables} command: what a source tree depends on, and variants that take all its
 * branches.
 */
@NullMarked
package dev.hashmark.inventory;

import org.jspecify.annotations.NullMarked;
