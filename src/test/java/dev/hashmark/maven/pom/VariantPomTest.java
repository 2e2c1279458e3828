package dev.hashmark.maven.pom;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hashmark.variant.Suffixes;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.Model;
import org.apache.maven.model.Profile;
import org.apache.maven.model.io.xpp3.MavenXpp3Reader;
import org.codehaus.plexus.util.xml.pull.XmlPullParserException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VariantPomTest {
  private static final Coordinates CORE = new Coordinates("g", "core", "2");
  private static final SuffixedModules NO_SUFFIXES = new SuffixedModules(Map.of());
  private static final String PARENT =
      "<parent><groupId>g</groupId><artifactId>top</artifactId><version>2</version></parent>";

  static Model model(String elements) {
    try {
      return new MavenXpp3Reader().read(new StringReader("<project>" + elements + "</project>"));
    } catch (IOException | XmlPullParserException e) {
      throw new AssertionError(e);
    }
  }

  private static Model pom(String artifact, String elements) {
    return model(
        "<groupId>g</groupId><artifactId>"
            + artifact
            + "</artifactId><version>2</version>"
            + elements);
  }

  private static String needs(String artifact, String version) {
    return "<dependencies><dependency><groupId>g</groupId><artifactId>%s</artifactId><version>%s</version></dependency></dependencies>"
        .formatted(artifact, version);
  }

  private static String profile(String id, String activation, String elements) {
    return "<profile><id>%s</id>%s%s</profile>"
        .formatted(
            id,
            activation.isEmpty() ? "" : "<activation>" + activation + "</activation>",
            elements);
  }

  private static ProfileChoice activating(String... ids) {
    return new ProfileChoice("new", Set.of(ids), Set.of(), Set.of(), Set.of());
  }

  private static Optional<Model> published(ProfileChoice profiles, int local, Model... lineage) {
    return new VariantPom(
            new Lineage(List.of(lineage), local, profiles),
            CORE,
            Set.of(),
            new Properties(),
            NO_SUFFIXES)
        .of(pom("core", ""));
  }

  private static List<String> names(List<Dependency> dependencies) {
    return dependencies.stream()
        .map(each -> each.getArtifactId() + ":" + each.getVersion())
        .toList();
  }

  private static final String FLAVOURS =
      "<profiles>"
          + profile("old", "<activeByDefault>true</activeByDefault>", needs("javax", "1"))
          + profile("new", "", needs("jakarta", "2"))
          + profile("fast", "", "<properties><quick>true</quick></properties>")
          + "</profiles>";

  @Test
  void theUsersPomStaysIfAConsumerGetsTheSameFromIt() {
    assertThat(published(activating(), 1, pom("core", FLAVOURS))).isEmpty();
    assertThat(published(activating("old"), 1, pom("core", FLAVOURS))).isEmpty();
    assertThat(published(activating("old", "fast"), 1, pom("core", FLAVOURS))).isEmpty();
  }

  @Test
  void aProfileDisplacesTheDefaultOneAsInMaven() {
    assertThat(
            names(
                published(activating("new"), 1, pom("core", FLAVOURS))
                    .orElseThrow()
                    .getDependencies()))
        .containsExactly("jakarta:2");
    Model fast = published(activating("fast"), 1, pom("core", FLAVOURS)).orElseThrow();
    assertThat(fast.getDependencies()).isEmpty();
    assertThat(fast.getProfiles()).extracting(Profile::getId).containsExactly("new");
  }

  @ParameterizedTest
  @CsvSource({
    "jcp.variant, new, api:1",
    "jcp.variant, !new, ''",
    "!jcp.variant, '', ''",
    "jcp.variant, '', api:1"
  })
  void aProfileThatReadsTheVariantsNameIsSettled(String property, String value, String expected) {
    String activation =
        "<property><name>%s</name><value>%s</value></property>".formatted(property, value);
    Model pom =
        published(
                activating(),
                1,
                pom(
                    "core",
                    "<profiles>" + profile("p", activation, needs("api", "1")) + "</profiles>"))
            .orElseThrow();
    assertThat(String.join("", names(pom.getDependencies()))).isEqualTo(expected);
    assertThat(pom.getProfiles()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aParentThatWouldDescribeAnotherVariantIsMergedInAndTheNextStays(int local) {
    Model top = pom("top", PARENT.replace("top", "company") + FLAVOURS);
    Model pom =
        published(activating("new"), local, pom("core", PARENT), top, pom("company", ""))
            .orElseThrow();
    assertThat(names(pom.getDependencies())).containsExactly("jakarta:2");
    assertThat(pom.getParent().getArtifactId()).isEqualTo("company");
    assertThat(top.getProfiles()).hasSize(3);
  }

  @Test
  void aVersionThatAProfileSetsIsWrittenOut() {
    Model written =
        model(
            "<groupId>g</groupId><artifactId>core</artifactId><version>${revision}</version><properties><revision>1</revision></properties><profiles>"
                + profile("new", "", "<properties><revision>2</revision></properties>")
                + "</profiles>");
    assertThat(published(activating("new"), 1, written).orElseThrow().getVersion()).isEqualTo("2");
  }

  @Test
  void whatDependsOnTheConsumersSystemStaysOpen() {
    String linux =
        profile(
            "linux",
            "<os><family>unix</family></os>",
            "<properties><natives>linux</natives></properties>");
    Model written =
        pom(
            "core",
            needs("native", "${natives}")
                + "<profiles>"
                + linux
                + profile("new", "", needs("api", "1"))
                + "</profiles>");
    Model pom =
        new VariantPom(
                new Lineage(List.of(written), 1, activating("new")),
                CORE,
                Set.of(),
                new Properties(),
                NO_SUFFIXES)
            .of(pom("core", needs("native", "linux")))
            .orElseThrow();
    assertThat(names(pom.getDependencies())).containsExactly("native:${natives}", "api:1");
    assertThat(pom.getProfiles()).extracting(Profile::getId).containsExactly("linux");
  }

  @Test
  void onlyThePropertiesThatDependenciesUseArePublished() {
    Model written =
        pom(
            "core",
            "<properties><api>1</api><token>none</token></properties><dependencyManagement>"
                + needs("api", "${api}")
                + "</dependencyManagement>");
    Model effective = pom("core", "<properties><api>3</api><token>secret</token></properties>");
    Properties user = new Properties();
    user.put("password", "secret");
    assertThat(
            new VariantPom(
                    new Lineage(List.of(written), 1, activating()),
                    CORE,
                    Set.of("token"),
                    user,
                    NO_SUFFIXES)
                .of(effective))
        .isEmpty();
    assertThat(
            new VariantPom(
                    new Lineage(List.of(written), 1, activating()),
                    CORE,
                    Set.of("token", "api"),
                    user,
                    NO_SUFFIXES)
                .of(effective)
                .orElseThrow()
                .getProperties())
        .containsOnly(Map.entry("api", "3"), Map.entry("token", "none"));
  }

  @Test
  void theProjectsVersionGetsTheSuffixOnlyWhereItNamesASuffixedSibling() {
    Suffixes suffixes = new Suffixes("-x", ".jre8");
    Coordinates sibling = new Coordinates("g", "sibling", "2");
    String managed =
        (needs("sibling", "${own}")
                + needs("plain", "${own}")
                + needs("${project.artifactId}-api", "${project.version}"))
            .replace("</dependencies><dependencies>", "");
    Model pom =
        new VariantPom(
                new Lineage(
                    List.of(
                        pom(
                            "core",
                            "<properties><own>${project.version}</own></properties><dependencyManagement>"
                                + managed
                                + "</dependencyManagement>")),
                    1,
                    activating()),
                CORE,
                Set.of(),
                new Properties(),
                new SuffixedModules(
                    Map.of(CORE, CORE.with(suffixes), sibling, sibling.with(suffixes))))
            .of(
                model(
                    "<groupId>g</groupId><artifactId>core-x</artifactId><version>2.jre8</version>"))
            .orElseThrow();
    assertThat(pom.getId()).isEqualTo("g:core-x:jar:2.jre8");
    assertThat(names(pom.getDependencyManagement().getDependencies()))
        .containsExactly("sibling-x:2.jre8", "plain:${own}", "core-api:2");
    assertThat(pom.getProperties()).containsEntry("own", "2");
  }
}
