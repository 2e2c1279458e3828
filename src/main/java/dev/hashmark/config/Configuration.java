package dev.hashmark.config;

import dev.hashmark.build.Job;
import dev.hashmark.build.Selection;
import dev.hashmark.build.SourceReader;
import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Failure;
import dev.hashmark.diagnostic.Position;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.diagnostic.Secrets;
import dev.hashmark.diagnostic.Severity;
import dev.hashmark.dialect.Dialect;
import dev.hashmark.expr.Str;
import dev.hashmark.expr.Value;
import dev.hashmark.render.Engine;
import dev.hashmark.render.Extensions;
import dev.hashmark.render.Globals;
import dev.hashmark.render.Ledger;
import dev.hashmark.render.RenderOptions;
import dev.hashmark.source.Encodings;
import dev.hashmark.source.Lines;
import dev.hashmark.source.Source;
import dev.hashmark.xml.XmlStore;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.Set;

/** Turns settings into a job: it evaluates the variables, and then reads the config files. */
public final class Configuration {
  private final Host host;
  private final Ledger ledger = new Ledger(true);
  private final XmlStore xml = new XmlStore();

  /** The variables as the dialects other than JCP see them: as text, and with their names' case. */
  private final Map<String, Value> symbols = new HashMap<>();

  private final Set<String> defined = new HashSet<>();
  private Settings settings;
  private Globals globals;
  private Extensions extensions;

  private Configuration(Settings settings, Host host) {
    this.settings = settings;
    this.host = host;
    Map<String, String> provided = new HashMap<>(host.provided());
    Properties system = System.getProperties();
    for (String name : system.stringPropertyNames()) {
      provided.putIfAbsent("env." + name, system.getProperty(name, ""));
    }
    for (Map.Entry<String, String> symbol : host.symbols().entrySet()) {
      symbols.put(symbol.getKey(), new Str(symbol.getValue()));
    }
    this.globals = Globals.providing(provided);
    this.extensions = ExtensionLoader.load(host, settings.list(Setting.EXTENSION_CLASS, List.of()));
  }

  /** Throws a {@link Failure} for the first mistake. */
  public static Job resolve(Settings settings, Host host) {
    try {
      return new Configuration(settings, host).resolve();
    } catch (Problem | InvalidPathException | OutOfMemoryError | StackOverflowError e) {
      throw new Failure(Failure.describe(e, Position.NOWHERE));
    }
  }

  private Job resolve() {
    for (Definition definition : settings.definitions()) {
      define(definition);
    }
    for (Settings.ConfigFile file : settings.configFiles()) {
      read(settings.resolve(file.computed() ? evaluate(file.text()).text() : file.text()));
    }
    TypedSettings typed = new TypedSettings(settings);
    Globals given = typed.dialect() == Dialect.JCP ? globals : Globals.of(symbols);
    List<Diagnostic> messages = new ArrayList<>(ledger.messages());
    RenderOptions rendering = typed.rendering(messages::add);
    Selection selection = typed.selection(messages::add);
    if (settings.isOn(Setting.VERBOSE)) {
      describe(given, messages);
    }
    return new Job(
        typed.folders(),
        selection,
        typed.syntax(typed.dialect()),
        typed.encodings(),
        rendering,
        typed.policy(),
        given,
        extensions,
        new Job.Preface(messages, ledger.files(), ledger.variables(), xml));
  }

  private void define(Definition definition) {
    String name = definition.name().trim();
    String folded = name.toLowerCase(Locale.ROOT);
    boolean jcp = new TypedSettings(settings).dialect() == Dialect.JCP;
    boolean isNew = defined.add(jcp ? folded : name);
    Value value;
    if (jcp && (globals.isReadOnly(folded) || Engine.isSpecial(folded))) {
      throw new Problem("the variable " + Problem.quote(folded) + " cannot be set from outside");
    } else if (definition instanceof Definition.Expression given) {
      if (given.once() && !isNew) {
        throw new Problem("the variable " + Problem.quote(jcp ? folded : name) + " is given twice");
      }
      value = evaluate(name, given.expression());
    } else {
      value =
          definition instanceof Definition.Text raw
              ? Value.typed(raw.text())
              : ((Definition.Typed) definition).value();
    }
    globals = globals.with(folded, value);
    symbols.put(
        name, new Str(definition instanceof Definition.Text raw ? raw.text() : value.text()));
  }

  private Value evaluate(String name, String expression) {
    try {
      return evaluate(expression);
    } catch (Problem e) {
      String quotes = "a string needs quotes: \"text\", or $text$ in a --p flag";
      throw Secrets.isSecret(name)
          ? new Problem(
              "the value of " + Problem.quote(name) + " is not a valid expression", quotes)
          : new Problem(
              "in the value of " + Problem.quote(name) + ": " + ledger.hidden(e.getMessage()),
              e.hint().isEmpty() ? quotes : e.hint());
    }
  }

  private Value evaluate(String expression) {
    TypedSettings typed = new TypedSettings(settings);
    return new Engine(
            typed.rendering(unused -> {}), reader(typed, typed.encodings()), extensions, xml)
        .evaluate(expression, globals, ledger);
  }

  private static SourceReader reader(TypedSettings typed, Encodings encodings) {
    return new SourceReader(typed.folders(), typed.syntax(Dialect.JCP), encodings);
  }

  private void read(Path file) {
    SourceReader reader = reader(new TypedSettings(settings), Encodings.DEFAULT);
    Source source = reader.decode(file, reader.bytes(file));
    ledger.files().add(file);
    for (Diagnostic warning : source.warnings()) {
      ledger.report(
          Diagnostic.of(
              Severity.WARNING, warning.at(), warning.message(), "save config files as UTF-8"));
    }
    for (Lines line = Lines.anyEnding(source.text()); line.advance(); ) {
      try {
        readLine(line.content().trim());
      } catch (Problem | InvalidPathException e) {
        Diagnostic mistake = Failure.describe(e, new Position(source.name(), line.number(), 0));
        // The line is not shown, as it may hold a secret.
        throw new Failure(
            source.warnings().isEmpty()
                ? mistake
                : new Problem(mistake.message(), "save config files as UTF-8").at(mistake.at()));
      }
    }
  }

  private void readLine(String line) {
    Flag flag = line.startsWith("/") ? Flag.parse(line) : null;
    Definition definition = flag == null ? null : flag.definition(false);
    if (definition != null) {
      define(definition);
    } else if (flag != null) {
      List<String> classes = settings.list(Setting.EXTENSION_CLASS, List.of());
      settings = flag.applyTo(settings, line);
      if (!classes.equals(settings.list(Setting.EXTENSION_CLASS, List.of()))) {
        extensions = ExtensionLoader.load(host, settings.list(Setting.EXTENSION_CLASS, List.of()));
      }
    } else if (line.startsWith("@")) {
      throw new Problem("a config file cannot name another");
    } else if (!line.isEmpty()
        && (Character.isSpaceChar(line.charAt(0)) || line.charAt(0) == '\uFEFF')) {
      throw new Problem("this line starts with a no-break or other special space", "remove it");
    } else if (!line.isEmpty() && !line.startsWith("#")) {
      define(Definition.ofExpression(line, false));
    }
  }

  /**
   * The JVM's properties are left out: some of them hold whole command lines, with any secret
   * there.
   */
  private static void describe(Globals given, List<Diagnostic> messages) {
    List<String> secrets = given.secrets();
    for (String name : given.names()) {
      if (!name.startsWith("env.") || !given.isReadOnly(name)) {
        messages.add(
            Diagnostic.detail(
                name
                    + " = "
                    + (Secrets.isSecret(name)
                        ? Secrets.MASK
                        : Secrets.hide(given.show(name), secrets))));
      }
    }
  }
}
