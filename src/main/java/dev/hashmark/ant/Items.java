package dev.hashmark.ant;

import dev.hashmark.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import org.apache.tools.ant.Project;

/** A nested list, such as {@code <sources>} or {@code <vars>}. */
public final class Items {
  private final List<Item> items = new ArrayList<>();

  public Item createPath() {
    return create();
  }

  public Item createVar() {
    return create();
  }

  public Item createExtension() {
    return create();
  }

  public Item createFolder() {
    return create();
  }

  Item create() {
    Item item = new Item();
    items.add(item);
    return item;
  }

  List<String> texts(Project project) {
    return items.stream().map(item -> item.text(project)).filter(text -> !text.isEmpty()).toList();
  }

  Settings define(Settings settings, Project project) {
    Settings result = settings;
    for (Item item : items) {
      result = result.defining(item.variable(project));
    }
    return result;
  }
}
