package dev.hashmark.state;

import dev.hashmark.render.Origin;
import java.util.ArrayList;
import java.util.List;

/**
 * For each line of an output, the line of its source file. Included text has the line of its {@code
 * include}.
 */
public record LineMap(List<Stretch> stretches) {
  /** For an output whose lines are its source's. */
  public static final LineMap SAME = new LineMap(List.of());

  /** The source line of text that debuggers should step over. */
  public static final int HIDDEN = 0;

  /**
   * The output's lines from number {@code from} on.
   *
   * @param line the source line of the first
   * @param step 1 if they follow the source's lines, or 0 if they are all that one line
   * @param file the source's bare name
   */
  public record Stretch(int from, int line, int step, String file) {
    public int sourceLine(int outputLine) {
      return line + (outputLine - from) * step;
    }
  }

  public static LineMap of(List<Origin> origins) {
    List<Stretch> stretches = new ArrayList<>();
    String name = "";
    for (int number = 1; number <= origins.size(); number++) {
      Origin origin = origins.get(number - 1);
      Origin outer = origin.outermost();
      int line = origin.place().hidden() || outer.place().hidden() ? HIDDEN : outer.shownLine();
      boolean sameFile = outer.place().name().equals(name);
      name = outer.place().name();
      if (!sameFile || !extend(stretches, number, line)) {
        String bare = name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
        stretches.add(new Stretch(number, line, 1, bare));
      }
    }
    return new LineMap(stretches);
  }

  private static boolean extend(List<Stretch> stretches, int number, int line) {
    Stretch last = stretches.get(stretches.size() - 1);
    if (number == last.from() + 1 && line == last.line()) {
      stretches.set(stretches.size() - 1, new Stretch(last.from(), line, 0, last.file()));
      return true;
    }
    return last.sourceLine(number) == line;
  }

  /**
   * Whether each line keeps its number and its file. {@code name} is the output's own bare name.
   */
  public boolean isIdentity(String name) {
    return stretches.stream()
        .allMatch(
            each -> each.step() == 1 && each.line() == each.from() && each.file().equals(name));
  }

  /** The stretch that holds a line. {@code name} is the output's own bare name. */
  public Stretch at(int outputLine, String name) {
    int low = 0;
    int high = stretches.size();
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (stretches.get(middle).from() <= outputLine) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return stretches.isEmpty() ? new Stretch(1, 1, 1, name) : stretches.get(low);
  }
}
