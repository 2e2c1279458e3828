package dev.hashmark.testing;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.Tag;

/** Marks integration tests that {@code mvn verify} leaves to {@code .ci/run}. */
@Retention(RetentionPolicy.RUNTIME)
@Tag("slow")
public @interface Slow {}
