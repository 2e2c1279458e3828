/**
 * The commands that change sources in place: switch, retire and embed.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.hashmark.rewrite;

import org.jspecify.annotations.NullMarked;
