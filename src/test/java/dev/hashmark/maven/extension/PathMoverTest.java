package dev.hashmark.maven.extension;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hashmark.maven.extension.PathMover.Move;
import dev.hashmark.maven.pom.PomElement;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.List;
import org.codehaus.plexus.util.xml.Xpp3DomBuilder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PathMoverTest {
  private static final Path APP = Path.of("/my work/app");
  private static final Path LIB = Path.of("/my work/lib");

  private final PathMover mover =
      new PathMover(
          List.of(
              new Move(APP.resolve("target"), APP.resolve("target/v")),
              new Move(LIB.resolve("target"), LIB.resolve("target/v")),
              new Move(APP.resolve("bin"), APP.resolve("target/v/classes"))),
          List.of(APP, LIB));

  private static PomElement parse(String xml) throws Exception {
    return PomElement.of(
        Xpp3DomBuilder.build(new StringReader("<configuration>" + xml + "</configuration>")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          <a>target/x</a> | <a>target/v/x</a>
          <a>./target/x/</a> | <a>target/v/x/</a>
          <a>target/my notes/x</a> | <a>target/v/my notes/x</a>
          <a>/my work/app/target</a> | <a>/my work/app/target/v</a>
          <a>/my work/app/../lib/target/x.jar</a> | <a>/my work/lib/target/v/x.jar</a>
          <a>../lib/target/x.jar</a> | <a>../lib/target/v/x.jar</a>
          <a>bin/x</a> | <a>target/v/classes/x</a>
          <a>/my work/app/target/v/../NOTICE</a> | <a>/my work/app/NOTICE</a>
          <a>/my work/app/target/v/../../lib/target/x</a> | <a>/my work/lib/target/v/x</a>
          <a>-Dx=target/x -cp /my work/app/target/a:/my work/lib/target/*</a> | <a>-Dx=target/v/x -cp /my work/app/target/v/a:/my work/lib/target/v/*</a>
          <a>target/a,target/b</a> | <a>target/v/a,target/v/b</a>
          <a>file:///my work/app/target/repo</a> | <a>file:///my work/app/target/v/repo</a>
          <outputDirectory>target</outputDirectory> | <outputDirectory>target/v</outputDirectory>
          <t><echo file="target/x" todir="target"/></t> | <t><echo file="target/v/x" todir="target/v"/></t>
          <s><directory>.</directory><includes><i>target/*.exec</i></includes></s> | <s><directory>.</directory><includes><i>target/v/*.exec</i></includes></s>
          <s dir=".." includes="lib/target/*.jar"/> | <s dir=".." includes="lib/target/v/*.jar"/>
          <s dir="."><include name="target/x"/></s> | <s dir="."><include name="target/v/x"/></s>
          <s><directory>target</directory><include>target/x</include></s> | <s><directory>target/v</directory><include>target/x</include></s>
          """)
  void movesAPathOnce(String before, String after) throws Exception {
    assertThat(mover.move(APP, parse(before))).isEqualTo(parse(after));
    assertThat(mover.move(APP, parse(after))).isEqualTo(parse(after));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          <goal>target</goal>
          <a>targets/x src/target/x /other/target/x /my work/app/target-old/x</a>
          <a>https://example.org/target/x</a>
          <a>**/target/**</a>
          <s><directory>.</directory><excludes><exclude>target/**</exclude></excludes></s>
          <s dir="." excludes="target/**"/>
          <includes><include>target/**</include></includes>
          <checkstyle.excludes>target/**</checkstyle.excludes>
          <targetPath>target/x</targetPath>
          <vars><home>target/data</home></vars>
          <manifestEntries><Class-Path>target/x.jar</Class-Path></manifestEntries>
          """)
  void leavesWhatIsNoPathIntoAMovedFolder(String xml) throws Exception {
    assertThat(mover.move(APP, parse(xml))).isEqualTo(parse(xml));
  }
}
