package dev.hashmark.merge;

import dev.hashmark.diagnostic.Diagnostic;
import dev.hashmark.diagnostic.Secrets;
import dev.hashmark.diagnostic.Version;
import dev.hashmark.io.RealPaths;
import dev.hashmark.job.Folders;
import dev.hashmark.settings.Setting;
import dev.hashmark.settings.Settings;
import dev.hashmark.variant.Variant;
import dev.hashmark.variant.VariantsXml;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The lines with which a pom builds the merged tree. Its paths start at the base folder. */
record PomBlock(List<Copy> copies, MergedTree tree, Settings settings) {
  private static final String PLUGIN =
      """
      <plugins>
        <plugin>
          <groupId>dev.hashmark</groupId>
          <artifactId>jcp-maven-plugin</artifactId>
          <version>%s</version>
          <extensions>true</extensions>
          <configuration>
      %s    </configuration>
          <executions>
            <execution><goals><goal>preprocess</goal><goal>preprocessTests</goal></goals></execution>
          </executions>
        </plugin>
      </plugins>
      """;

  private static final Pattern MAVEN_LAYOUT = Pattern.compile("((?:src/)?)main/java/.*");

  String text() {
    StringBuilder build =
        new StringBuilder(
            VariantsXml.element("sourceDirectory", pathOf(MergedTree.MAIN, sources())) + "\n");
    if (hasResources(MergedTree.MAIN)) {
      String excludes =
          mavenLayout().isPresent() ? "" : "<excludes><exclude>**/*.java</exclude></excludes>";
      build.append(
          "<resources><resource>"
              + VariantsXml.element("directory", pathOf(MergedTree.MAIN, resources()))
              + excludes
              + "</resource></resources>\n");
    }
    mavenLayout()
        .ifPresent(
            top ->
                build
                    .append(
                        VariantsXml.element(
                            "testSourceDirectory", pathOf(MergedTree.MAIN, top + "test/java")))
                    .append("\n<testResources><testResource>")
                    .append(
                        VariantsXml.element(
                            "directory", pathOf(MergedTree.MAIN, top + "test/resources")))
                    .append("</testResource></testResources>\n"));
    String configuration =
        readingSettings()
            + VariantsXml.of(copies.stream().map(this::variantOf).toList(), name -> name);
    return "For the pom:\n<build>\n"
        + (build + PLUGIN.formatted(Version.number(), configuration.indent(6))).indent(2)
        + "</build>\n";
  }

  /**
   * A warning for each file of an overlay that no element of a variant can name, such as a test.
   */
  List<Diagnostic> warnings() {
    Optional<String> tests = mavenLayout().map(top -> top + "test/");
    return copies.stream()
        .map(copy -> MergedTree.overlayOf(copy.variant()))
        .flatMap(
            overlay ->
                tree.pathsIn(overlay).stream()
                    .filter(path -> tests.filter(path::startsWith).isPresent())
                    .map(
                        path ->
                            Diagnostic.warning(
                                    "a Maven build does not read the tests in an overlay",
                                    "move it to the shared tests, and give it an //#if or an //#excludeif")
                                .in(pathOf(overlay, path))))
        .toList();
  }

  /**
   * What lies before {@code main/java} in the tree, if the copies are modules or their {@code src}
   * folders.
   */
  private Optional<String> mavenLayout() {
    return copies.get(0).files().keySet().stream()
        .map(MAVEN_LAYOUT::matcher)
        .filter(Matcher::matches)
        .map(path -> path.group(1))
        .findFirst();
  }

  private String sources() {
    return mavenLayout().map(top -> top + "main/java/").orElse("");
  }

  private String resources() {
    return mavenLayout().map(top -> top + "main/resources/").orElse("");
  }

  /** The settings under which the merge has read the files, as a build must. */
  private String readingSettings() {
    StringBuilder xml = new StringBuilder();
    for (Setting setting :
        List.of(Setting.SOURCE_ENCODING, Setting.EXTENSIONS, Setting.COPY_ONLY, Setting.RENAME)) {
      if (settings.has(setting)) {
        String value =
            settings.list(setting, List.of()).stream().distinct().collect(Collectors.joining(","));
        xml.append(VariantsXml.element(setting.parameter(), value)).append('\n');
      }
    }
    return xml.toString();
  }

  private Variant variantOf(Copy copy) {
    String overlay = MergedTree.overlayOf(copy.variant());
    Map<String, String> variables = new HashMap<>(copy.variant().variables());
    variables.replaceAll(Secrets::masked);
    return copy.variant()
        .withVariables(variables)
        .withFolders(
            has(overlay, sources(), true) ? List.of(pathOf(overlay, sources())) : List.of(),
            List.of())
        .withResources(hasResources(overlay) ? List.of(pathOf(overlay, resources())) : List.of());
  }

  private boolean hasResources(String folder) {
    return has(folder, resources(), false);
  }

  private boolean has(String folder, String below, boolean java) {
    return tree.pathsIn(folder).stream()
        .anyMatch(path -> path.startsWith(below) && path.endsWith(".java") == java);
  }

  private String pathOf(String folder, String below) {
    Folders folders = copies.get(0).job().folders();
    return RealPaths.between(folders.base(), folders.target().resolve(folder).resolve(below));
  }
}
