package dev.hashmark.logic;

import dev.hashmark.diagnostic.Problem;
import dev.hashmark.expr.Value;
import dev.hashmark.job.SourceReader;
import dev.hashmark.source.Source;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The symbolic value of an expression that names a file. */
record FilePaths(List<Term.Case> cases) {
  /** A path as written, and when it is the one that counts. */
  record Fixed(Formula when, String path) {}

  /** The inputs that the path is made of. */
  List<String> inputs() {
    List<String> inputs = new ArrayList<>();
    for (Term.Case each : cases) {
      if (each.term() instanceof Term.Computed computed) {
        inputs.addAll(computed.inputs());
      }
    }
    return inputs;
  }

  /** The fixed texts that it chooses between, or none if it is computed in any other way. */
  List<Fixed> choices() {
    List<Fixed> choices = new ArrayList<>();
    for (Term.Case each : cases) {
      Value value = SymbolicEvaluator.onlyConstant(List.of(each));
      if (value == null) {
        return List.of();
      }
      choices.add(new Fixed(each.when(), value.text()));
    }
    return choices;
  }

  /** The files that the choices name, if they are written in the file {@code from}. */
  List<Path> files(Source from, SourceReader reader) {
    List<Path> files = new ArrayList<>();
    for (Fixed choice : choices()) {
      try {
        files.add(reader.locate(from.path(), choice.path()));
      } catch (Problem badPath) {
        // A render that comes here reports it.
      }
    }
    return files;
  }
}
