package dev.hashmark.expr;

import static java.util.Objects.requireNonNullElse;

import dev.hashmark.diagnostic.Problem;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;

/**
 * A document, an element or a list of nodes. Methods that yield another of these return its handle.
 * The DOM is not safe even for readers side by side, so each use locks the document.
 */
public final class XmlHandle {
  private record Selection(List<Node> nodes) {}

  private final XmlStore store;
  private final String name;
  private final XmlReader.Parsed parsed;
  private final Object target;

  XmlHandle(XmlStore store, String name, XmlReader.Parsed parsed, Object target) {
    this.store = store;
    this.name = name;
    this.parsed = parsed;
    this.target = target;
  }

  public String name() {
    return name;
  }

  /** The document's file, and those of its DTD and entities, whether or not they exist. */
  public List<Path> files() {
    return parsed.files();
  }

  public List<Problem> warnings() {
    return parsed.warnings();
  }

  public String root() {
    synchronized (parsed) {
      return register(as(Document.class, "a document").getDocumentElement());
    }
  }

  public String tagName() {
    synchronized (parsed) {
      return asElement().getTagName();
    }
  }

  public String attribute(String attribute) {
    synchronized (parsed) {
      return asElement().getAttribute(attribute);
    }
  }

  public String text() {
    synchronized (parsed) {
      return asElement().getTextContent();
    }
  }

  public String descendants(String tag) {
    Element element = asElement();
    return register(name + "//" + tag, () -> element.getElementsByTagName(tag));
  }

  public int size() {
    return as(Selection.class, "a list").nodes().size();
  }

  public String element(long index) {
    List<Node> nodes = as(Selection.class, "a list").nodes();
    if (index < 0 || index >= nodes.size()) {
      throw new Problem(
          "index " + index + " is outside a list of " + nodes.size(), "indexes start at 0");
    }
    if (nodes.get((int) index) instanceof Element element) {
      return register(element);
    }
    throw new Problem("the node at index " + index + " is not an element");
  }

  public String select(String xpath) {
    Document document = as(Document.class, "a document");
    return register(name + "?" + xpath, () -> evaluate(xpath, document));
  }

  public String selectFirst(String xpath) {
    XmlHandle list = store.get(select(xpath));
    if (list.size() == 0) {
      throw new Problem("the XPath " + Problem.quote(xpath) + " selects nothing");
    }
    return list.element(0);
  }

  private static NodeList evaluate(String xpath, Document document) {
    try {
      return (NodeList)
          XPathFactory.newDefaultInstance()
              .newXPath()
              .evaluate(xpath, document, XPathConstants.NODESET);
    } catch (XPathExpressionException | RuntimeException e) {
      Throwable cause = requireNonNullElse(e.getCause(), e);
      throw new Problem("bad XPath " + Problem.quote(xpath) + ": " + cause.getMessage());
    }
  }

  private String register(Element element) {
    String handle = "xml:" + parsed.files().get(0) + "#" + parsed.numbers().get(element);
    store.handles().putIfAbsent(handle, new XmlHandle(store, handle, parsed, element));
    return handle;
  }

  private String register(String handle, Supplier<NodeList> query) {
    synchronized (parsed) {
      if (!store.handles().containsKey(handle)) {
        store
            .handles()
            .put(
                handle,
                new XmlHandle(store, handle, parsed, new Selection(XmlReader.toList(query.get()))));
      }
      return handle;
    }
  }

  private Element asElement() {
    return as(Element.class, "an element");
  }

  private <T> T as(Class<T> kind, String wanted) {
    if (kind.isInstance(target)) {
      return kind.cast(target);
    }
    String actual =
        target instanceof Document
            ? "a document"
            : target instanceof Element ? "an element" : "a list";
    throw new Problem(
        "expected " + wanted + ", but this XML handle is " + actual,
        "xml_root gives a document's element, and xml_get a list's");
  }
}
