package dev.hashmark.render;

import dev.hashmark.diagnostic.Problem;
import dev.hashmark.tree.Program;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The outputs of one source file, in the order in which they were saved. */
final class Saves {
  private final FileScope context;
  private final Map<String, Output> byPath = new LinkedHashMap<>();

  Saves(FileScope context) {
    this.context = context;
  }

  /** Takes the text out of the buffers, and saves it under the current target. */
  void save() {
    Program program = context.program();
    MappedText text =
        context.options().comments().apply(context.buffers().joined(), program.markers());
    Target target = context.target();
    String path = target.path();
    Output output = new Output(target, byPath.isEmpty() ? program.source().mark() : "", text);
    if (byPath.remove(path) != null) {
      context.warn(
          new Problem(
              Problem.quote(path) + " was flushed before, and is overwritten",
              "change 'outname', or add 'noautoflush'"));
    }
    byPath.put(path, output);
    context.limits().checkOutputs(byPath.size());
    context.buffers().clear();
    context.buffers().select(Buffers.MIDDLE);
  }

  List<Output> outputs() {
    return List.copyOf(byPath.values());
  }
}
