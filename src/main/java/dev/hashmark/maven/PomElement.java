package dev.hashmark.maven;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.jspecify.annotations.Nullable;

/** A part of a plugin's configuration, as the pom has it. */
record PomElement(Xpp3Dom dom) {
  static PomElement of(@Nullable Object configuration) {
    return new PomElement(configuration instanceof Xpp3Dom found ? found : new Xpp3Dom(""));
  }

  /** The text of a child, or null if it is absent, empty or an unresolved property. */
  @Nullable String text(String name) {
    return of(dom.getChild(name)).text();
  }

  private @Nullable String text() {
    String text = requireNonNullElse(dom.getValue(), "").trim();
    return text.isEmpty() || text.startsWith("${") ? null : text;
  }

  /** The children of a child. */
  List<PomElement> items(String name) {
    return Arrays.stream(of(dom.getChild(name)).dom().getChildren()).map(PomElement::new).toList();
  }

  List<String> texts(String name) {
    return items(name).stream().flatMap(item -> Stream.ofNullable(item.text())).toList();
  }
}
