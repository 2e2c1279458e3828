/**
 * What other tools see of a project whose compile roots Hashmark has replaced: editors, linters,
 * packagers and Lombok.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.hashmark.maven.tools;

import org.jspecify.annotations.NullMarked;
