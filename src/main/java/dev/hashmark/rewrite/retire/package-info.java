/** The {@code retire} command: it takes what an assumption settles out of the sources. */
@NullMarked
package dev.hashmark.rewrite.retire;

import org.jspecify.annotations.NullMarked;
