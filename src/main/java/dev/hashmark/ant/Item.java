package dev.hashmark.ant;

import dev.hashmark.diagnostic.Problem;
import dev.hashmark.settings.Definition;
import org.apache.tools.ant.Project;
import org.jspecify.annotations.Nullable;

/** A nested element that holds one text, as its content or in an attribute. */
public final class Item {
  private final StringBuilder content = new StringBuilder();
  private @Nullable String name;
  private @Nullable String value;

  public void addText(String text) {
    content.append(text);
  }

  public void setName(String text) {
    name = text;
  }

  public void setValue(String text) {
    value = text;
  }

  public void setPath(String text) {
    value = text;
  }

  public void setFile(String text) {
    value = text;
  }

  /** The text of an item of a list. */
  String text(Project project) {
    return (value == null && name != null ? name : value(project)).trim();
  }

  Definition variable(Project project) {
    if (name == null || name.isBlank()) {
      throw new Problem("a variable needs a name");
    }
    return new Definition.Text(name, value(project));
  }

  /** Ant expands properties in attributes, but not in content. */
  private String value(Project project) {
    return value != null ? value : project.replaceProperties(content.toString());
  }
}
