package dev.lockstep.cli.automaton;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.Matcher;
import dev.lockstep.Pattern;
import dev.lockstep.cli.Markup;
import dev.lockstep.nfa.Program;
import dev.lockstep.syntax.Parser;
import dev.lockstep.syntax.source.ParseOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;

/** Checks, from the SVG alone, that nothing is drawn over a box or a state's number. */
class DiagramLayoutTest {
  private static final Pattern SEGMENT = Pattern.compile("([MHVCQ])([-\\d ]+)");

  private record Area(int left, int top, int right, int bottom) {
    static Area spanning(int x1, int y1, int x2, int y2) {
      return new Area(Math.min(x1, x2), Math.min(y1, y2), Math.max(x1, x2), Math.max(y1, y2));
    }

    boolean overlaps(Area other) {
      return left < other.right && other.left < right && top < other.bottom && other.top < bottom;
    }
  }

  @Test
  void nothingOverlapsABoxOrItsNumber() {
    Random random = new Random(1);
    Stream.concat(
            Stream.of("a{2,4}?(aabbcc|bb)", "(?>abc|a)b", "\"(?:[^\"\\\\]++|\\\\.)*+\"", "\\X"),
            Stream.generate(() -> randomPattern(random, 4)).limit(200))
        .forEach(DiagramLayoutTest::check);
  }

  private static void check(String regex) {
    Program program = Program.of(Parser.parse(regex, 0, ParseOptions.DEFAULTS));
    Markup svg = Markup.parse(new AutomatonDiagram(regex, program, Notation::of).svg());
    Element root = svg.document().getDocumentElement();
    List<Area> solids = solids(svg);
    List<Area> drawn = new ArrayList<>(solids);
    svg.all("path").stream()
        .filter(path -> path.getAttribute("class").startsWith("arrow"))
        .forEach(path -> drawn.addAll(segments(path.getAttribute("d"))));
    int width = number(root, "width");
    int height = number(root, "height");
    for (int i = 0; i < drawn.size(); i++) {
      Area area = drawn.get(i);
      boolean inside =
          area.left >= 0 && area.top >= 0 && area.right <= width && area.bottom <= height;
      boolean clear = solids.stream().limit(i).noneMatch(area::overlaps);
      assertThat(inside && clear).as("%s at %s", regex, area).isTrue();
    }
  }

  private static List<Area> solids(Markup svg) {
    List<Area> solids = new ArrayList<>();
    for (Element box : svg.all("g")) {
      for (Element rect : Markup.within(box, "rect")) {
        int x = number(rect, "x");
        int y = number(rect, "y");
        solids.add(new Area(x, y, x + number(rect, "width"), y + number(rect, "height")));
      }
      for (Element text : Markup.within(box, "text")) {
        if (text.getAttribute("class").equals("name")) {
          int half = 7 * text.getTextContent().length() / 2;
          int x = number(text, "x");
          solids.add(new Area(x - half, number(text, "y") - 9, x + half, number(text, "y")));
        }
      }
    }
    return solids;
  }

  /** The bounds of each piece of a path. Its curves stay between their two ends. */
  private static List<Area> segments(String path) {
    List<Area> areas = new ArrayList<>();
    int x = 0;
    int y = 0;
    for (Matcher segment = SEGMENT.matcher(path); segment.find(); ) {
      String kind = segment.group(1);
      int[] values =
          Stream.of(segment.group(2).split(" ", -1)).mapToInt(Integer::parseInt).toArray();
      int toX = kind.equals("V") ? x : values[Math.max(0, values.length - 2)];
      int toY = kind.equals("H") ? y : values[values.length - 1];
      if (!kind.equals("M")) {
        areas.add(Area.spanning(x, y, toX, toY));
      }
      x = toX;
      y = toY;
    }
    return areas;
  }

  private static int number(Element element, String attribute) {
    return Integer.parseInt(element.getAttribute(attribute));
  }

  private static String randomPattern(Random random, int depth) {
    if (depth == 0) {
      return pick(random, "a", "b", "", "[a-z0-9_.]", "\\b", "語");
    }
    String part = randomPattern(random, depth - 1);
    return switch (random.nextInt(5)) {
      case 0 -> part + randomPattern(random, depth - 1);
      case 1 -> "(?:" + part + "|" + randomPattern(random, depth - 1) + ")";
      case 2 -> pick(random, "(", "(?>", "(?=", "(?<!") + part + ")";
      default ->
          "(?:"
              + part
              + ")"
              + pick(random, "*", "+", "?", "{2}", "{1,7}")
              + pick(random, "", "?", "+");
    };
  }

  private static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
