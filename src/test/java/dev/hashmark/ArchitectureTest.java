package dev.hashmark;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.hashmark");

  /** A package may use only those before it. */
  private static final List<String> ORDER =
      List.of(
          "spi",
          "diagnostic",
          "source",
          "xml",
          "expr",
          "tree",
          "dialect",
          "render",
          "io",
          "state",
          "build",
          "config",
          "variant",
          "check",
          "remap");

  private static final List<String> FRONT_ENDS =
      List.of("dev.hashmark", "dev.hashmark.cli", "dev.hashmark.maven", "dev.hashmark.ant");

  @Test
  void importsPointOneWay() {
    List<String> all =
        Stream.concat(ORDER.stream().map(name -> "dev.hashmark." + name), FRONT_ENDS.stream())
            .toList();
    assertThat(MAIN).allSatisfy(each -> assertThat(all).contains(each.getPackageName()));
    for (int i = 0; i < all.size(); i++) {
      List<String> forbidden = new ArrayList<>(all.subList(Math.min(i, ORDER.size()), all.size()));
      forbidden.remove(all.get(i));
      noClasses()
          .that()
          .resideInAPackage(all.get(i))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(forbidden.toArray(String[]::new))
          .check(MAIN);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "maven, org.apache.maven.plugin..",
    "maven, org.apache.maven.project..",
    "maven, org.apache.maven.model..",
    "maven, org.eclipse..",
    "ant, org.apache.tools.."
  })
  void onlyAFrontEndSeesItsHost(String frontEnd, String host) {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.hashmark." + frontEnd)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(host)
        .check(MAIN);
  }

  @Test
  void parsersAndTheRendererTouchNoFile() {
    noClasses()
        .that()
        .resideInAnyPackage("..dialect", "..render", "..expr", "..xml")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Files.class)
        .check(MAIN);
  }

  @Test
  void thereIsNoStaticVariable() {
    fields().that().areStatic().should().beFinal().check(MAIN);
  }
}
