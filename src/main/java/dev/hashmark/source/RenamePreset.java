package dev.hashmark.source;

import dev.hashmark.diagnostic.Problem;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The renames between Java EE and Jakarta EE. */
enum RenamePreset {
  JAKARTA("javax.", "jakarta."),
  JAVAX("jakarta.", "javax.");

  private static final String MOVED =
      """
      activation batch decorator ejb el enterprise faces inject interceptor jms json jws mail
      persistence resource security.auth.message security.enterprise security.jacc servlet
      transaction validation websocket ws.rs xml.bind xml.soap xml.ws
      annotation.security annotation.sql annotation.Generated annotation.ManagedBean
      annotation.PostConstruct annotation.PreDestroy annotation.Priority annotation.Resource
      annotation.Resources""";

  /** These lie below a package that moved, and have no Jakarta name. */
  private static final List<String> KEPT = List.of("transaction.xa", "enterprise.deploy");

  private final String from;
  private final String to;

  RenamePreset(String from, String to) {
    this.from = from;
    this.to = to;
  }

  static RenamePreset named(String name) {
    return switch (name) {
      case "jakarta" -> JAKARTA;
      case "javax" -> JAVAX;
      default ->
          throw new Problem(
              "the rename " + Problem.quote(name) + " is no preset, and has no new name",
              "write jakarta, javax, or FROM=TO");
    };
  }

  /** The new name for each old one. */
  Map<String, String> names() {
    Map<String, String> names = new HashMap<>();
    for (String name : MOVED.split("\\s+", 0)) {
      names.put(from + name, to + name);
    }
    for (String name : KEPT) {
      names.put(from + name, from + name);
    }
    return names;
  }
}
