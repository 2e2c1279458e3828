package dev.hashmark.maven.extension;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.hashmark.diagnostic.Problem;
import dev.hashmark.io.ContentHash;
import dev.hashmark.io.SafeFiles;
import dev.hashmark.maven.pom.PomElement;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.codehaus.plexus.util.xml.Xpp3DomBuilder;
import org.codehaus.plexus.util.xml.pull.XmlPullParserException;

/**
 * Moves the paths in the descriptors of the assembly plugin. These often spell out {@code target},
 * and would then pack the files of whichever variant was last built there.
 *
 * @param copies the folder for the changed descriptors
 */
record AssemblyDescriptors(PathMover mover, Path module, Path copies) {
  /** The plugin's {@code <descriptors>}, naming a copy of each that has a path to move. */
  PomElement move(PomElement descriptors) {
    return descriptors.mapTexts(
        (element, name) -> {
          Path file = module.resolve(name.trim());
          Path moved = move(file, true);
          return moved.equals(file) ? name : moved.toString();
        });
  }

  /** The file itself, if nothing in it moves. A component has no components of its own. */
  private Path move(Path file, boolean hasComponents) {
    if (!Files.isRegularFile(file)) {
      return file;
    }
    try (InputStream in = Files.newInputStream(file)) {
      PomElement plain =
          PomElement.of(Xpp3DomBuilder.build(in, null))
              .mapTexts(
                  (name, text) ->
                      text.replace("${project.basedir}", module.toString())
                          .replace("${basedir}", module.toString()));
      PomElement components =
          plain.child("componentDescriptors").mapTexts((element, name) -> locate(name, file));
      PomElement before = plain.replacing(components);
      PomElement after = before;
      if (hasComponents) {
        after =
            after.replacing(
                components.mapTexts(
                    (element, name) ->
                        new File(name).isAbsolute()
                            ? move(Path.of(name), false).toString()
                            : name));
      }
      for (String list : List.of("fileSets", "files")) {
        after = after.replacing(after.child(list).mapChildren(this::moveItem));
      }
      if (after.equals(before)) {
        return file;
      }
      Path copy =
          copies.resolve("assembly-" + Long.toHexString(ContentHash.of(file.toString())) + ".xml");
      SafeFiles.replace(copy, after.toDom().toString().getBytes(UTF_8));
      return copy;
    } catch (XmlPullParserException theAssemblyPluginWillReportIt) {
      return file;
    } catch (IOException e) {
      throw Problem.io("copy", file, e);
    }
  }

  /**
   * A component is looked for beside its descriptor, where a copy would not find it, and then in
   * the module.
   */
  private String locate(String component, Path descriptor) {
    return Stream.of(descriptor.resolveSibling(component), module.resolve(component))
        .filter(Files::isRegularFile)
        .findFirst()
        .map(Path::toString)
        .orElse(component);
  }

  /**
   * The output directory is inside the archive. A file set with no directory starts at the module.
   */
  private PomElement moveItem(PomElement item) {
    PomElement moved = mover.move(module, item).replacing(item.child("outputDirectory"));
    return item.child("directory").value() != null
        ? moved
        : moved.replacing(
            item.child("includes")
                .mapTexts((name, pattern) -> mover.moveInclude(module, ".", pattern)));
  }
}
