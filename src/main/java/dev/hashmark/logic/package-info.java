/** What can hold in a source tree: which branches can be live, and variants that take them all. */
@NullMarked
package dev.hashmark.logic;

import org.jspecify.annotations.NullMarked;
