package dev.hashmark.testing;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.Tag;

/**
 * Marks the few tests that {@code .ci/run} repeats on each supported Maven, because they rest on
 * something in which the versions differ.
 */
@Retention(RetentionPolicy.RUNTIME)
@Tag("every-maven")
public @interface OnEveryMaven {}
