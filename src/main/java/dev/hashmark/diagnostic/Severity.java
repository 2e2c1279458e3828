package dev.hashmark.diagnostic;

/** How much a message matters. {@code DETAIL} is made only in verbose runs. */
public enum Severity {
  DETAIL,
  INFO,
  WARNING,
  ERROR
}
