package dev.lockstep.cli.diagram;

import static dev.lockstep.cli.diagram.Geometry.ARROWHEAD;
import static dev.lockstep.cli.diagram.Geometry.CHARACTER_WIDTH;
import static dev.lockstep.cli.diagram.Geometry.EXIT_HEIGHT;
import static dev.lockstep.cli.diagram.Geometry.MARGIN;

import dev.lockstep.cli.diagram.Diagram.Box;
import dev.lockstep.cli.diagram.Diagram.Line;
import dev.lockstep.cli.diagram.Diagram.Shape;
import dev.lockstep.cli.diagram.Geometry.Rectangle;
import dev.lockstep.cli.diagram.Grid.Link;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToIntFunction;

/**
 * Draws a diagram as SVG that stands alone or inside a page. Box {@code i} is the element with the
 * id {@code box-i}, and an arrow names its two boxes in {@code data-from} and {@code data-to}.
 */
public final class Svg {
  private static final int TEXT_HEIGHT = 18;
  private static final int LEGEND_CHARACTER_WIDTH = 7;

  private static final String STYLE =
      """
      <style>
      .automaton text { font: 13px ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", monospace; fill: #1f2328; white-space: pre; unicode-bidi: bidi-override }
      .automaton g text { text-anchor: middle }
      .automaton .choice text { font-size: 11px }
      .automaton .name, .automaton .legend { font-size: 11px; fill: #59636e }
      .automaton g rect { fill: #fff; stroke: #1f2328; stroke-width: 1.3 }
      .automaton .step rect, .automaton .choice rect { fill: #eff2f5; stroke: #818b98 }
      .automaton .atomic rect { fill: #fff1c2; stroke: #9a6700 }
      .automaton .commit rect { fill: #f5c242; stroke: #7d4e00; stroke-width: 2 }
      .automaton .match rect { stroke-width: 3 }
      .automaton .fold rect { stroke-dasharray: 4 3 }
      .automaton .arrow { fill: none; stroke: #59636e; stroke-width: 1.3; marker-end: url(#head) }
      .automaton .second { stroke-dasharray: 5 3 }
      .automaton .body { stroke-dasharray: 1 3; stroke-linecap: round }
      </style>
      """;

  private final Diagram diagram;
  private final Geometry geometry;
  private final StringBuilder out = new StringBuilder();

  private Svg(Diagram diagram, ToIntFunction<String> columns) {
    this.diagram = diagram;
    this.geometry = new Geometry(diagram, columns, MARGIN + TEXT_HEIGHT);
  }

  /** The picture; {@code columns} says how many cells of a fixed-width font a text fills. */
  public static String of(Diagram diagram, ToIntFunction<String> columns) {
    return new Svg(diagram, columns).draw(columns.applyAsInt(diagram.caption()));
  }

  /** A text without control characters, as the content of an element of XML or HTML. */
  public static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        // XML has no way to write these two.
        .replace("\uFFFE", "\\x{FFFE}")
        .replace("\uFFFF", "\\x{FFFF}");
  }

  private String draw(int captionColumns) {
    List<String> legend = legend();
    int right = Math.max(geometry.right(), MARGIN + CHARACTER_WIDTH * captionColumns);
    for (String line : legend) {
      right = Math.max(right, MARGIN + LEGEND_CHARACTER_WIDTH * line.length());
    }
    int width = right + MARGIN;
    int height =
        geometry.bottom()
            + MARGIN
            + (legend.isEmpty() ? 0 : MARGIN / 2 + TEXT_HEIGHT * legend.size());
    line(
        "<svg xmlns='http://www.w3.org/2000/svg' class='automaton' role='img'"
            + " width='%1$d' height='%2$d' viewBox='0 0 %1$d %2$d'>",
        width, height);
    line("<title>The automaton of %s</title>", escape(diagram.caption()));
    out.append(STYLE);
    line(
        "<marker id='head' markerUnits='userSpaceOnUse' markerWidth='%1$d' markerHeight='8' refY='4'>"
            + "<path d='M0 0L%1$d 4L0 8z' fill='#59636e'/></marker>",
        ARROWHEAD);
    line("<rect width='100%%' height='100%%' fill='#fff'/>");
    text("caption", MARGIN, MARGIN + TEXT_HEIGHT / 2, diagram.caption());
    line("<path class='arrow' d='%s'/>", geometry.entry());
    for (int box = 0; box < diagram.boxes().size(); box++) {
      geometry.exits(box).forEach(this::drawArrow);
    }
    for (int box = 0; box < diagram.boxes().size(); box++) {
      drawBox(box);
    }
    for (int i = 0; i < legend.size(); i++) {
      text("legend", MARGIN, geometry.bottom() + MARGIN / 2 + TEXT_HEIGHT * (i + 1), legend.get(i));
    }
    return out.append("</svg>\n").toString();
  }

  private List<String> legend() {
    List<Box> boxes = diagram.boxes();
    List<String> lines = new ArrayList<>();
    if (boxes.stream().anyMatch(box -> box.shape() == Shape.CHOICE)) {
      lines.add("A choice prefers its 1st exit (solid) to its 2nd (dashed).");
    }
    if (boxes.stream().anyMatch(Box::atomic)) {
      lines.add("Yellow is atomic: past its commit, no choice in it is tried again.");
    }
    if (boxes.stream().flatMap(box -> box.arrows().stream()).anyMatch(a -> a.line() == Line.BODY)) {
      lines.add("A dotted arrow leads to the body of a lookaround or a call.");
    }
    return lines;
  }

  private void drawArrow(Link link) {
    line(
        "<path class='arrow %s' data-from='%d' data-to='%d' d='%s'/>",
        className(link.arrow.line()), link.source, link.arrow.target(), geometry.path(link));
  }

  private void drawBox(int index) {
    Box box = diagram.boxes().get(index);
    Rectangle bounds = geometry.bounds(index);
    line(
        "<g id='box-%d' class='%s%s'>",
        index, className(box.shape()), box.atomic() ? " atomic" : "");
    if (box.shape() == Shape.CHOICE) {
      int y = bounds.y();
      for (Link exit : geometry.exits(index)) {
        Rectangle cell = new Rectangle(bounds.x(), y, bounds.width(), EXIT_HEIGHT);
        drawCell(cell, 3, exit.arrow.line() == Line.FIRST ? "1st" : "2nd");
        y += EXIT_HEIGHT;
      }
    } else {
      boolean round = box.shape() == Shape.CHARACTER || box.shape() == Shape.MATCH;
      drawCell(bounds, round ? bounds.height() / 2 : 3, box.label());
    }
    text("name", bounds.middle(), bounds.y() - 4, box.name());
    line("</g>");
  }

  private void drawCell(Rectangle cell, int radius, String label) {
    line(
        "<rect x='%d' y='%d' width='%d' height='%d' rx='%d'/>",
        cell.x(), cell.y(), cell.width(), cell.height(), radius);
    text("label", cell.middle(), cell.y() + cell.height() / 2 + 4, label);
  }

  private void text(String className, int x, int baseline, String text) {
    if (!text.isEmpty()) {
      line("<text class='%s' x='%d' y='%d'>%s</text>", className, x, baseline, escape(text));
    }
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  private void line(String format, Object... values) {
    out.append(String.format(Locale.ROOT, format, values)).append('\n');
  }

  private static String className(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
