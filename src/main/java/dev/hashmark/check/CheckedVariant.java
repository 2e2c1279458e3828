package dev.hashmark.check;

import dev.hashmark.logic.Derived;
import org.jspecify.annotations.Nullable;

/**
 * A variant that a check builds.
 *
 * @param label its name in messages
 * @param declared the declared variant that it is, or that it is derived from; or null if none is
 *     declared
 * @param derived its changes, if it is a derived variant
 */
public record CheckedVariant(String label, @Nullable String declared, @Nullable Derived derived) {}
