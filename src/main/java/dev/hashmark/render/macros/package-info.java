/** Macros with parameters: their definitions, and how calls are found and expanded. */
@NullMarked
package dev.hashmark.render.macros;

import org.jspecify.annotations.NullMarked;
