package dev.hashmark.check;

import static java.util.Objects.requireNonNullElse;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Position;
import dev.hashmark.diagnostic.Problem;
import dev.hashmark.io.SafeFiles;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.ForwardingJavaFileObject;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;

/**
 * Runs the JDK's compiler only to get its errors. Class files are thrown away, and annotation
 * processors write to a scratch folder.
 */
final class MemoryCompiler {
  private static final int FIRST_WITH_MODULES = 9;
  private static final int FIRST_WITH_PROC_FULL = 21;

  /** An error, which can be placed in the sources of any variant that gives the same files. */
  interface Mistake {
    Finding in(VariantOutputs outputs);
  }

  private final Compilation compilation;
  private final JavaCompiler compiler;

  MemoryCompiler(Compilation compilation) {
    JavaCompiler found = ToolProvider.getSystemJavaCompiler();
    if (found == null) {
      throw new Problem("check needs a JDK, and this Java has no compiler");
    }
    this.compilation = compilation;
    this.compiler = found;
  }

  /** With no {@code release}, the level is this JDK's. */
  List<Mistake> errors(List<Unit> all, Optional<Integer> release) {
    List<String> level =
        release.map(number -> List.of("--release", number.toString())).orElse(List.of());
    boolean modules = release.orElse(FIRST_WITH_MODULES) >= FIRST_WITH_MODULES;
    // Java 8 has no modules, so a build at that level cannot be compiling module-info.java with the
    // rest.
    List<Unit> units = all.stream().filter(unit -> modules || !unit.isModule()).toList();
    if (units.isEmpty()) {
      return List.of();
    }
    try {
      Path scratch = Files.createTempDirectory("hashmark");
      try {
        return compile(units, options(level), scratch);
      } finally {
        SafeFiles.delete(scratch);
      }
    } catch (IOException e) {
      throw Problem.io("use", "a temporary folder", e);
    }
  }

  private List<Mistake> compile(List<Unit> units, List<String> options, Path scratch)
      throws IOException {
    DiagnosticCollector<JavaFileObject> collector = new DiagnosticCollector<>();
    List<Mistake> errors = new ArrayList<>();
    try (StandardJavaFileManager files =
        compiler.getStandardFileManager(collector, Locale.ROOT, compilation.encoding())) {
      locate(files, units, scratch);
      compiler
          .getTask(Writer.nullWriter(), new Discarding(files), collector, options, null, units)
          .call();
    } catch (IllegalArgumentException | IllegalStateException e) {
      String cause = String.valueOf(e.getMessage()).replaceFirst("^error: ", "");
      errors.add(
          outputs ->
              Finding.of(
                  Diagnostic.error(
                      "the compiler refuses its options: " + cause,
                      "this is Java " + Runtime.version().feature())));
    } catch (RuntimeException e) {
      errors.add(
          outputs ->
              Finding.of(
                  Diagnostic.error(
                      "an annotation processor failed: " + requireNonNullElse(e.getCause(), e))));
    }
    for (javax.tools.Diagnostic<? extends JavaFileObject> each : collector.getDiagnostics()) {
      boolean counts =
          switch (each.getKind()) {
            // The warnings themselves say more than the error that sums them up.
            case ERROR ->
                errors.isEmpty() || !"compiler.err.warnings.and.werror".equals(each.getCode());
            case WARNING, MANDATORY_WARNING -> failsOnWarnings();
            case NOTE, OTHER -> false;
          };
      if (counts) {
        errors.add(place(each, scratch));
      }
    }
    return errors;
  }

  private boolean failsOnWarnings() {
    return compilation.options().contains("-Werror");
  }

  private void locate(StandardJavaFileManager files, List<Unit> units, Path scratch)
      throws IOException {
    List<Path> classPath = new ArrayList<>(compilation.classPath());
    Optional<Unit> module = units.stream().filter(Unit::isModule).findFirst();
    if (module.isPresent()) {
      List<Path> required = ModulePath.required(module.get().getCharContent(true), classPath);
      classPath.removeAll(required);
      files.setLocationFromPaths(StandardLocation.MODULE_PATH, required);
    } else {
      // Else javac would take sources from the class path.
      files.setLocationFromPaths(StandardLocation.SOURCE_PATH, List.of());
    }
    List<Path> processors =
        compilation.processorPath().isEmpty()
            ? compilation.classPath()
            : compilation.processorPath();
    files.setLocationFromPaths(StandardLocation.CLASS_PATH, classPath);
    files.setLocationFromPaths(StandardLocation.ANNOTATION_PROCESSOR_PATH, processors);
    files.setLocationFromPaths(StandardLocation.CLASS_OUTPUT, List.of(scratch));
    files.setLocationFromPaths(StandardLocation.SOURCE_OUTPUT, List.of(scratch));
  }

  private List<String> options(List<String> level) {
    int feature = Runtime.version().feature();
    List<String> options = new ArrayList<>(level);
    options.addAll(List.of("-Xmaxerrs", "10000"));
    options.addAll(failsOnWarnings() ? List.of("-Xmaxwarns", "10000") : List.of("-nowarn"));
    if (feature >= FIRST_WITH_PROC_FULL) {
      options.add("-proc:full");
    }
    for (String option : compilation.options()) {
      boolean older = !level.isEmpty() && !level.get(1).equals(String.valueOf(feature));
      if (!(option.equals("--enable-preview") && older) && !option.equals("-proc:full")) {
        options.add(option);
      }
    }
    return options;
  }

  private static Mistake place(
      javax.tools.Diagnostic<? extends JavaFileObject> error, Path scratch) {
    String message = error.getMessage(Locale.ROOT).replace("\r\n", "\n");
    JavaFileObject file = error.getSource();
    if (file instanceof Unit unit) {
      URI where = unit.toUri();
      long position = error.getPosition();
      return outputs -> outputs.unitAt(where).error(position, message);
    }
    String name =
        file == null ? "" : file.getName().replace(scratch + File.separator, "(generated) ");
    Position at =
        new Position(
            name,
            (int) Math.max(0, error.getLineNumber()),
            (int) Math.max(0, error.getColumnNumber()));
    return outputs -> Finding.of(Diagnostic.error(message).at(at));
  }

  private static final class Discarding extends ForwardingJavaFileManager<JavaFileManager> {
    Discarding(JavaFileManager files) {
      super(files);
    }

    @Override
    public JavaFileObject getJavaFileForOutput(
        Location location, String name, JavaFileObject.Kind kind, @Nullable FileObject sibling)
        throws IOException {
      JavaFileObject file = super.getJavaFileForOutput(location, name, kind, null);
      // Only the classes compiled from the checked sources are dropped. A processor may read back
      // what it wrote.
      if (kind != JavaFileObject.Kind.CLASS || !(sibling instanceof Unit)) {
        return file;
      }
      return new ForwardingJavaFileObject<>(file) {
        @Override
        public OutputStream openOutputStream() {
          return OutputStream.nullOutputStream();
        }
      };
    }

    @Override
    public boolean isSameFile(FileObject one, FileObject other) {
      return (one instanceof Unit || other instanceof Unit)
          ? one.equals(other)
          : super.isSameFile(one, other);
    }
  }
}
