package dev.hashmark.maven;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hashmark.testing.InMavenProject;
import dev.hashmark.testing.Pom;
import dev.hashmark.testing.Sandbox;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** However the compiler is set up, {@code check} passes exactly when {@code test-compile} does. */
class CheckAgreesIT extends InMavenProject {
  /**
   * Each row is a configuration of the compiler, a member of a class that only the variant {@code
   * legacy} has, and whether that compiles.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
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
          """)
  void forTheCompilerSettings(String configuration, String scope, String member, boolean compiles) {
    // The parent's release would override source and target.
    String release = configuration.contains("<source>") ? "" : "17";
    create(
        Pom.withLegacy("")
            .goals("preprocess preprocessTests")
            .compiler(configuration)
            .project(
                "<properties><maven.compiler.release>"
                    + release
                    + "</maven.compiler.release></properties>"));
    project.write(
        "src/" + scope + "/java/Subject.java",
        """
        class Subject {
        //#if api == 1
        //$%s
        //#endif
        }
        """
            .formatted(member));

    Sandbox.Run check = maven("jcp:check", "-Djcp.variant=legacy");
    Sandbox.Run build = maven("test-compile", "-Djcp.variant=legacy");

    assertThat(build.code() == 0).as(build.output()).isEqualTo(compiles);
    assertThat(check.code()).as(check.output()).isEqualTo(build.code());
    if (!compiles && member.contains("missing")) {
      check.says("src/" + scope + "/java/Subject.java:3:12: error: cannot find symbol");
    } else if (!compiles && !member.equals("int i;")) {
      check.says("src/" + scope + "/java/Subject.java:3:");
    }
  }
}
