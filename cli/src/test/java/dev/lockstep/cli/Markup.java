package dev.lockstep.cli;

import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/** A picture or a page, read as strict XML. */
public record Markup(Document document) {
  /** Text that would act in HTML, XML, DOT or a terminal if it were not escaped. */
  public static final String AWKWARD =
      "</text></script><script>x</script>&amp;\"'\033\r\u202E\uFFFF\uD800";

  public static Markup parse(String text) {
    try {
      InputSource source = new InputSource(new StringReader(text));
      return new Markup(DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(source));
    } catch (IOException | ParserConfigurationException | SAXException malformed) {
      throw new AssertionError(malformed);
    }
  }

  public List<Element> all(String tag) {
    return within(document.getDocumentElement(), tag);
  }

  public static List<Element> within(Element parent, String tag) {
    NodeList nodes = parent.getElementsByTagName(tag);
    return IntStream.range(0, nodes.getLength()).mapToObj(i -> (Element) nodes.item(i)).toList();
  }

  /** The content of each SVG text of a class. */
  public List<String> texts(String className) {
    return all("text").stream()
        .filter(text -> text.getAttribute("class").equals(className))
        .map(Element::getTextContent)
        .toList();
  }
}
