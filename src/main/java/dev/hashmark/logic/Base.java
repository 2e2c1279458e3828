package dev.hashmark.logic;

import dev.hashmark.diagnostic.Messages;
import dev.hashmark.expr.Value;
import dev.hashmark.variant.Build;
import dev.hashmark.variant.ParsedSources;
import dev.hashmark.variant.Variant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A declared variant, or the plain settings, with the sources of each job that it runs. */
public record Base(Variant variant, boolean declared, List<ParsedSources> sources) {
  /** Parses the sources, once any rewrite of them that was killed is undone. */
  public static List<Base> of(List<Build> builds, ParsedSources.Parser parser, Messages messages) {
    builds.forEach(build -> build.jobs().forEach(job -> job.recoverSources(messages)));
    return ofLocked(builds, parser, messages);
  }

  /** The same for a caller that has done that, and holds the sources' lock. */
  public static List<Base> ofLocked(
      List<Build> builds, ParsedSources.Parser parser, Messages messages) {
    List<Base> bases = new ArrayList<>();
    for (Build build : builds) {
      bases.add(
          new Base(
              build.variant(),
              build.declared(),
              build.jobs().stream().map(job -> parser.parse(job, messages)).toList()));
    }
    return bases;
  }

  /** The value that its settings give a variable. If its jobs differ, the first counts. */
  public Optional<Value> given(String name) {
    return sources.stream().flatMap(each -> TestTable.given(each.job(), name).stream()).findFirst();
  }

  /** For each input whose value here is among its values, the position of that. */
  public Map<Input, Integer> positions(Collection<Input> inputs) {
    Map<Input, Integer> positions = new HashMap<>();
    for (Input input : inputs) {
      int position = input.indexOf(given(input.name()));
      if (position >= 0) {
        positions.put(input, position);
      }
    }
    return positions;
  }
}
