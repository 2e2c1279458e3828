/**
 * The language of the Java Comment Preprocessor: directives in comments, macros, and a first pass.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.hashmark.dialect.jcp;

import org.jspecify.annotations.NullMarked;
