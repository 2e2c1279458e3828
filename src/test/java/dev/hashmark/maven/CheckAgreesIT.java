package dev.hashmark.maven;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hashmark.diagnostic.Version;
import dev.hashmark.testing.InMavenProject;
import dev.hashmark.testing.Pom;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** However the compiler is set up, {@code check} passes exactly when {@code test-compile} does. */
class CheckAgreesIT extends InMavenProject {
  /**
   * Each row is a configuration of the compiler, a member of a class that only the variant {@code
   * legacy} has, and whether that compiles. It becomes one module of a reactor.
   */
  private static final List<Row> ROWS =
      """
      <release>11</release> | main | record R() {} | false
      <release>11</release> | main | Object o = java.util.List.of(); | true
      <release>8</release> | main | Object o = java.util.List.of(); | false
      <source>8</source><target>8</target> | main | Object o = java.util.List.of(); | true
      <testRelease>8</testRelease> | test | Object o = java.util.List.of(); | false
      <skipMain>true</skipMain> | main | int i = missing; | true
      <skip>true</skip> | test | int i = missing; | true
      <failOnError>false</failOnError> | main | int i = missing; | true
      <excludes><exclude>Subject.java</exclude></excludes> | main | int i = missing; | true
      <includes><include>app/**</include></includes> | main | int i = missing; | true
      <testExcludes><exclude>Subject.java</exclude></testExcludes> | test | int i = missing; | true
      <compilerArgs>-Xlint:rawtypes,-Werror</compilerArgs> | main | java.util.List raw; | false
      <failOnWarning>true</failOnWarning><showDeprecation>true</showDeprecation> | main | int y = new java.util.Date().getYear(); | false
      <compilerArgs><arg>--no-such-option</arg></compilerArgs> | main | int i; | false
      <compilerArgs>--limit-modules=java.base</compilerArgs> | main | java.sql.Date date; | false
      <annotationProcessors>no.Such</annotationProcessors> | main | int i; | false
      <encoding>US-ASCII</encoding><fork>true</fork> | main | int é; | false
      <fork>true</fork> | test | int i = missing; | false
      """
          .lines()
          .map(line -> line.split(" \\| ", 0))
          .map(cells -> new Row(cells[0], cells[1], cells[2], Boolean.parseBoolean(cells[3])))
          .toList();

  /** The top pom does not name the plugin, so Maven knows no prefix for it. */
  private static final String CHECK =
      "dev.hashmark:jcp-maven-plugin:" + Version.number() + ":check";

  private record Row(String configuration, String scope, String member, boolean compiles) {
    String module() {
      return "row" + ROWS.indexOf(this) + "x";
    }

    String subject() {
      return module() + "/src/" + scope + "/java/Subject.java";
    }
  }

  @Test
  void forTheCompilerSettings() {
    start("project");
    ROWS.forEach(this::addModule);
    project.write(
        "pom.xml",
        IntStream.range(0, ROWS.size())
            .mapToObj(i -> "<module>" + ROWS.get(i).module() + "</module>")
            .collect(
                Collectors.joining(
                    "",
                    """
                    <project><modelVersion>4.0.0</modelVersion>
                    <parent><groupId>example</groupId><artifactId>hashmark-examples</artifactId><version>1</version></parent>
                    <artifactId>rows</artifactId><packaging>pom</packaging><modules>
                    """,
                    "</modules></project>")));
    String build = maven("test-compile", "-fae", "-Djcp.variant=legacy").failed().output();
    String check = maven(CHECK, "-Djcp.variant=legacy").failed().output();
    for (Row row : ROWS) {
      assertThat(build)
          .as(row.toString())
          .containsPattern(row.module() + " \\.+ " + (row.compiles() ? "SUCCESS" : "FAILURE"));
      if (row.compiles()) {
        assertThat(check).doesNotContainPattern("ERROR.*" + row.module());
      } else if (row.member().contains("missing")) {
        assertThat(check).contains(row.subject() + ":3:12: error: cannot find symbol");
      } else if (!row.member().equals("int i;")) {
        assertThat(check).contains("[ERROR] " + row.subject() + ":3:");
      } else {
        assertThat(check).contains("on project " + row.module());
      }
    }
    String passing =
        ROWS.stream().filter(Row::compiles).map(Row::module).collect(Collectors.joining(","));
    maven(CHECK, "-Djcp.variant=legacy", "-pl", passing).succeeded();
  }

  private void addModule(Row row) {
    // The parent's release would override source and target.
    String release = row.configuration().contains("<source>") ? "" : "17";
    Pom pom =
        Pom.withLegacy("")
            .goals("preprocess preprocessTests")
            .compiler(row.configuration())
            .project(
                "<properties><maven.compiler.release>"
                    + release
                    + "</maven.compiler.release></properties>");
    project
        .write(
            row.module() + "/pom.xml",
            pom.toString()
                .replace("hashmark-examples", "rows")
                .replace("<artifactId>project<", "<artifactId>" + row.module() + "<"))
        .write(row.module() + "/" + MAIN, TWO_WAYS)
        .write(
            row.subject(),
            """
            class Subject {
            //#if api == 1
            //$%s
            //#endif
            }
            """
                .formatted(row.member()));
  }
}
