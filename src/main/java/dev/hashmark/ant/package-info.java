/**
 * The Ant tasks, which {@code dev/hashmark/ant/antlib.xml} declares. Their class names, attributes
 * and nested elements are public.
 */
@NullMarked
package dev.hashmark.ant;

import org.jspecify.annotations.NullMarked;
