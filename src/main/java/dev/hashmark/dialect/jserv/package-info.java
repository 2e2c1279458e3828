/**
 * JServ's {@code #ifdef}, {@code #else} and {@code #endif}.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.hashmark.dialect.jserv;

import org.jspecify.annotations.NullMarked;
