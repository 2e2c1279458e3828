package dev.hashmark.gradle;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.gradle.api.Action;
import org.gradle.api.GradleException;
import org.gradle.api.Task;
import org.gradle.api.provider.Provider;
import org.gradle.api.publish.maven.tasks.GenerateMavenPom;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;

/**
 * Completes the pom of a variant's publication, which has only its coordinates.
 *
 * @param model the pom of the project's own publication, whose name, licences and so on it gets; or
 *     null
 */
public record PomCompletion(@Nullable File model, Provider<List<PomDependency>> dependencies)
    implements Action<Task> {
  private static final Set<String> OWN =
      Set.of(
          "modelVersion",
          "groupId",
          "artifactId",
          "version",
          "packaging",
          "dependencies",
          "dependencyManagement");

  @Override
  public void execute(Task task) {
    File file = ((GenerateMavenPom) task).getDestination();
    try {
      DocumentBuilder parser = DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder();
      Document pom = parser.parse(file);
      Element project = pom.getDocumentElement();
      Set<String> present =
          children(project).stream().map(Node::getNodeName).collect(Collectors.toSet());
      for (Node node :
          model == null ? List.<Node>of() : children(parser.parse(model).getDocumentElement())) {
        if (node instanceof Element
            && !OWN.contains(node.getNodeName())
            && !present.contains(node.getNodeName())) {
          project.appendChild(pom.importNode(node, true));
        }
      }
      addDependencies(project, true);
      addDependencies(project, false);
      write(pom, file);
    } catch (IOException | SAXException | ParserConfigurationException | TransformerException e) {
      throw new GradleException("cannot complete the pom " + file, e);
    }
  }

  private void addDependencies(Element project, boolean managed) {
    List<PomDependency> all =
        dependencies.get().stream().filter(each -> each.isManaged() == managed).toList();
    if (all.isEmpty()) {
      return;
    }
    Element list = add(managed ? add(project, "dependencyManagement") : project, "dependencies");
    for (PomDependency dependency : all) {
      Element element = add(list, "dependency");
      dependency.elements().forEach((name, text) -> add(element, name).setTextContent(text));
      Element exclusions = dependency.exclusions().isEmpty() ? element : add(element, "exclusions");
      for (List<String> excluded : dependency.exclusions()) {
        Element exclusion = add(exclusions, "exclusion");
        add(exclusion, "groupId").setTextContent(excluded.get(0));
        add(exclusion, "artifactId").setTextContent(excluded.get(1));
      }
    }
  }

  private static Element add(Element parent, String name) {
    return (Element) parent.appendChild(parent.getOwnerDocument().createElement(name));
  }

  private static List<Node> children(Node parent) {
    return IntStream.range(0, parent.getChildNodes().getLength())
        .mapToObj(parent.getChildNodes()::item)
        .toList();
  }

  private static void write(Document pom, File file) throws TransformerException, IOException {
    dropIndents(pom.getDocumentElement());
    Transformer writer = TransformerFactory.newDefaultInstance().newTransformer();
    writer.setOutputProperty(OutputKeys.INDENT, "yes");
    writer.setOutputProperty("{http://xml.apache.org/xslt}indent-amount", "2");
    try (OutputStream out = Files.newOutputStream(file.toPath())) {
      writer.transform(new DOMSource(pom), new StreamResult(out));
    }
  }

  private static void dropIndents(Node parent) {
    for (Node node : children(parent)) {
      if (node.getNodeType() == Node.TEXT_NODE && node.getTextContent().isBlank()) {
        parent.removeChild(node);
      }
      dropIndents(node);
    }
  }
}
