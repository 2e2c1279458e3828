/**
 * The Gradle plugins. A build may rely on their ids, on the names of their tasks and
 * configurations, and on the properties of {@link HashmarkExtension}, {@link VariantSpec} and
 * {@link JcpTask}. All else may change in any release.
 *
 * <p>A record that a task holds is public, and has none of the JDK's immutable collections. The
 * configuration cache could not load it otherwise.
 */
@NullMarked
package dev.hashmark.gradle;

import org.jspecify.annotations.NullMarked;
