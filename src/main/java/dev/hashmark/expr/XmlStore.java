package dev.hashmark.expr;

import dev.hashmark.diagnostic.Problem;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The documents of a run, by the handles that expressions pass around. A handle's name depends only
 * on what it stands for, so it is the same whichever thread or run made it.
 */
public final class XmlStore {
  private final Map<String, XmlHandle> handles = new ConcurrentHashMap<>();

  /** Opens a document, once in a run. */
  public XmlHandle open(Path file, XmlReader reader) {
    String name = "xml:" + file;
    XmlHandle known = handles.get(name);
    if (known == null) {
      XmlReader.Parsed parsed = reader.read(file);
      known =
          handles.computeIfAbsent(name, key -> new XmlHandle(this, key, parsed, parsed.document()));
    }
    return known;
  }

  public XmlHandle get(String name) {
    XmlHandle handle = handles.get(name);
    if (handle == null) {
      throw new Problem(Problem.quote(name) + " is not an XML handle", "start from xml_open(path)");
    }
    return handle;
  }

  Map<String, XmlHandle> handles() {
    return handles;
  }
}
