package dev.hashmark.source;

import static java.util.Objects.requireNonNull;

import dev.hashmark.diagnostic.Problem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Renames packages and classes in texts and paths. A name is whole segments, joined by dots or by
 * slashes, with no dot before it. The longest name wins, and nothing is renamed twice.
 */
public final class Renames {
  public static final Renames NONE = new Renames(List.of(), Map.of());

  /**
   * A name in a text.
   *
   * @param newName null for the package of an {@code import P.*}, if only some of its classes move
   */
  public record Match(int from, int to, @Nullable String newName) {}

  private final List<String> written;
  private final Map<String, String> names;

  /** The old names, and all that they start with, up to a dot. */
  private final Set<String> prefixes = new HashSet<>();

  /** By the low byte of a character, whether an old name may start with it. */
  private final boolean[] initials = new boolean[256];

  /** The first segment, if all old names have the same. */
  private final @Nullable String commonStart;

  private Renames(List<String> written, Map<String, String> names) {
    this.written = List.copyOf(written);
    this.names = names;
    for (String name : names.keySet()) {
      initials[name.charAt(0) & 0xFF] = true;
      for (int end = name.length(); end > 0; end = name.lastIndexOf('.', end - 1)) {
        prefixes.add(name.substring(0, end));
      }
    }
    List<String> starts = new ArrayList<>();
    for (String prefix : prefixes) {
      if (prefix.indexOf('.') < 0) {
        starts.add(prefix);
      }
    }
    this.commonStart = starts.size() == 1 ? starts.get(0) : null;
  }

  /** Each text is a preset's name or {@code FROM=TO}. The latter wins over a preset. */
  public static Renames of(List<String> written) {
    if (written.isEmpty()) {
      return NONE;
    }
    Map<String, String> names = new TreeMap<>();
    Map<String, String> spelt = new HashMap<>();
    for (String each : written) {
      Rename rename = Rename.parse(each).orElse(null);
      if (rename == null) {
        names.putAll(RenamePreset.named(each.trim()).names());
      } else if (!rename.to().equals(spelt.computeIfAbsent(rename.from(), key -> rename.to()))) {
        throw new Problem(
            Problem.quote(rename.from())
                + " is renamed both to "
                + Problem.quote(requireNonNull(spelt.get(rename.from())))
                + " and to "
                + Problem.quote(rename.to()),
            "remove one of the two renames");
      }
    }
    names.putAll(spelt);
    return new Renames(written, names);
  }

  /** The texts that it was made {@link #of}. */
  public List<String> written() {
    return written;
  }

  public boolean isEmpty() {
    return names.isEmpty();
  }

  /** Renames each new name to an old one. That undoes most texts, but not all. */
  public Renames reversed() {
    Map<String, String> reversed = new TreeMap<>();
    names.forEach((from, to) -> reversed.putIfAbsent(to, from));
    return new Renames(List.of(), reversed);
  }

  /** The names to change in a text, in order. Lines between two {@link Exemption}s have none. */
  public List<Match> find(String text) {
    List<Match> matches = new ArrayList<>(0);
    for (int at = nextStart(text, 0); at >= 0; at = nextStart(text, at + 1)) {
      if (startsName(text, at)) {
        Match match = longestAt(text, at);
        if (match != null) {
          at = match.to();
          if (!text.substring(match.from(), match.to()).equals(match.newName())) {
            matches.add(match);
          }
        }
      }
    }
    return matches.isEmpty() ? matches : Exemption.outside(matches, text);
  }

  /** The next offset at which an old name may start, or -1. */
  private int nextStart(String text, int from) {
    if (commonStart != null) {
      return text.indexOf(commonStart, from);
    }
    for (int at = from; at < text.length() && !isEmpty(); at++) {
      if (initials[text.charAt(at) & 0xFF]) {
        return at;
      }
    }
    return -1;
  }

  private static boolean startsName(String text, int at) {
    return at == 0 || !(text.charAt(at - 1) == '.' || Rename.isNamePart(text.codePointBefore(at)));
  }

  private @Nullable Match longestAt(String text, int from) {
    int end = segmentEnd(text, from);
    char separator = Chars.isAt(text, '/', end, text.length()) ? '/' : '.';
    Match longest = null;
    for (String name = text.substring(from, end); prefixes.contains(name); ) {
      String newName = names.get(name);
      if (newName != null) {
        longest = new Match(from, end, newName.replace('.', separator));
      }
      if (longest == null && text.startsWith(".*", end) && isImport(text, from) && isSplit(name)) {
        return new Match(from, end, null);
      } else if (!Chars.isAt(text, separator, end, text.length())) {
        break;
      }
      end = segmentEnd(text, end + 1);
      name = text.substring(from, end).replace('/', '.');
    }
    return longest;
  }

  private static int segmentEnd(String text, int from) {
    int at = from;
    while (at < text.length() && Rename.isNamePart(text.codePointAt(at))) {
      at = text.offsetByCodePoints(at, 1);
    }
    return at;
  }

  private static boolean isImport(String text, int name) {
    return text.substring(text.lastIndexOf('\n', name) + 1, name).trim().equals("import");
  }

  /** Whether a class is moved out of a package. */
  private boolean isSplit(String packageName) {
    Pattern inside = Pattern.compile(Pattern.quote(packageName) + "\\.\\p{Lu}[^.]*");
    return names.entrySet().stream()
        .anyMatch(
            each ->
                inside.matcher(each.getKey()).matches()
                    && !inside.matcher(each.getValue()).matches());
  }

  public String apply(String text) {
    return apply(text, find(text));
  }

  /** A text with the changes that {@link #find} gave for it. */
  public static String apply(String text, List<Match> matches) {
    StringBuilder renamed = new StringBuilder();
    int done = 0;
    for (Match match : matches) {
      if (match.newName() != null) {
        renamed.append(text, done, match.from()).append(match.newName());
        done = match.to();
      }
    }
    return done == 0 ? text : renamed.append(text, done, text.length()).toString();
  }

  /**
   * The new path of a file below a source folder. Its folders are renamed as a package, and its own
   * name as a text: so a class's file follows, and so does {@code META-INF/services/NAME}.
   */
  public String applyToPath(String path) {
    if (isEmpty()) {
      return path;
    }
    int fileName = path.lastIndexOf('/') + 1;
    String folder = path.substring(0, fileName);
    Match start = fileName == 0 ? null : longestAt(path, 0);
    if (start != null && start.to() > fileName) {
      return start.newName() + path.substring(start.to());
    } else if (start != null && path.charAt(start.to()) == '/') {
      folder = start.newName() + folder.substring(start.to());
    }
    return folder + apply(path.substring(fileName));
  }
}
