package dev.lockstep.cli.diagram;

import dev.lockstep.cli.diagram.Diagram.Box;
import dev.lockstep.cli.diagram.Diagram.Shape;
import dev.lockstep.cli.diagram.Grid.Link;
import dev.lockstep.cli.diagram.Grid.Loop;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.ToIntFunction;

/** Turns a {@link Grid} into pixels: a rectangle for each box and a path for each arrow. */
final class Geometry {
  static final int MARGIN = 16;
  static final int CHARACTER_WIDTH = 8;

  /** The height of each of the two exits that a choice is drawn as. */
  static final int EXIT_HEIGHT = 18;

  static final int ARROWHEAD = 7;

  private static final int BOX_HEIGHT = 28;
  private static final int CHOICE_WIDTH = 30;
  private static final int PADDING = 10;
  private static final int NAME_HEIGHT = 14;
  private static final int COLUMN_GAP = 30;
  private static final int ROW_GAP = 12;
  private static final int TRACK_GAP = 10;
  private static final int CORNER = 5;

  record Rectangle(int x, int y, int width, int height) {
    int right() {
      return x + width;
    }

    int middle() {
      return x + width / 2;
    }
  }

  private final List<Box> boxes;
  private final ToIntFunction<String> textColumns;
  private final Grid grid;
  private final int[] lefts;
  private final int[] rights;
  // For each row: its line, and the top of its boxes and their names.
  private final int[] lines;
  private final int[] tops;
  private int bottom;

  Geometry(Diagram diagram, ToIntFunction<String> textColumns, int top) {
    this.boxes = diagram.boxes();
    this.textColumns = textColumns;
    this.grid = new Grid(diagram);
    int columnCount = Arrays.stream(grid.columns).max().orElseThrow() + 1;
    int lastLinkRow =
        grid.links.stream().flatMap(List::stream).mapToInt(link -> link.row).max().orElse(0);
    int rowCount = Math.max(Arrays.stream(grid.rows).max().orElseThrow(), lastLinkRow) + 1;
    lefts = new int[columnCount];
    rights = new int[columnCount];
    lines = new int[rowCount];
    tops = new int[rowCount];
    bottom = top;
    measureColumns();
    measureRows();
  }

  int right() {
    return rights[rights.length - 1] + turningRoom(rights.length - 1);
  }

  int bottom() {
    return bottom;
  }

  Rectangle bounds(int box) {
    int column = grid.columns[box];
    int x = (lefts[column] + rights[column] - width(box)) / 2;
    return new Rectangle(x, lines[grid.rows[box]] - rise(box), width(box), height(box));
  }

  /** The links of a box, from the one that leaves highest to the one that leaves lowest. */
  List<Link> exits(int box) {
    return grid.links.get(box).stream().sorted(Comparator.comparingInt(this::heading)).toList();
  }

  /** The path of the arrow into the first box. */
  String entry() {
    return "M" + MARGIN + " " + lines[0] + arrival(0);
  }

  String path(Link link) {
    int box = link.source;
    Rectangle from = bounds(box);
    int y =
        isChoice(box)
            ? from.y() + EXIT_HEIGHT / 2 + EXIT_HEIGHT * exits(box).indexOf(link)
            : lines[grid.rows[box]];
    StringBuilder path = new StringBuilder("M" + from.right() + " " + y);
    int column = grid.columns[box];
    if (grid.lastColumn(link) > column) {
      y = crossGap(path, column, y, lines[link.row]);
      column = grid.lastColumn(link);
    }
    int target = link.arrow.target();
    if (link.returns()) {
      goBack(path, Objects.requireNonNull(grid.loops.get(target)), y);
    } else {
      crossGap(path, column, y, lines[grid.rows[target]]);
    }
    return path + arrival(target);
  }

  private String arrival(int box) {
    return "H" + (bounds(box).x() - ARROWHEAD);
  }

  /** Changes height in the gap after a column, and returns the new height. */
  private int crossGap(StringBuilder path, int column, int fromY, int toY) {
    if (fromY != toY) {
      int start = rights[column] + turningRoom(column);
      int end = start + COLUMN_GAP - ARROWHEAD - 1;
      int middle = (start + end) / 2;
      path.append("H" + start + "C" + middle + " " + fromY + " " + middle + " " + toY);
      path.append(" " + end + " " + toY);
    }
    return toY;
  }

  private void goBack(StringBuilder path, Loop loop, int fromY) {
    int row = grid.rows[loop.head];
    int track = tops[row] - TRACK_GAP * loop.level + TRACK_GAP / 2;
    int right = rights[loop.lastColumn] + TRACK_GAP * (loop.turn + 1);
    int left = lefts[grid.columns[loop.head]] - ARROWHEAD - 2 * CORNER;
    uTurn(path, right, -CORNER, fromY, track);
    uTurn(path, left, CORNER, track, lines[row]);
  }

  /** Goes along to {@code x}, up or down, and back by {@code inward}, with round corners. */
  private static void uTurn(StringBuilder path, int x, int inward, int fromY, int toY) {
    int down = Integer.signum(toY - fromY) * Math.min(CORNER, Math.abs(toY - fromY) / 2);
    path.append("H" + (x + inward) + "Q" + x + " " + fromY + " " + x + " " + (fromY + down));
    path.append("V" + (toY - down) + "Q" + x + " " + toY + " " + (x + inward) + " " + toY);
  }

  private void measureColumns() {
    int[] widths = new int[lefts.length];
    for (int box = 0; box < boxes.size(); box++) {
      widths[grid.columns[box]] = Math.max(widths[grid.columns[box]], width(box));
    }
    int x = MARGIN;
    for (int column = 0; column < widths.length; column++) {
      lefts[column] = x + COLUMN_GAP + returningRoom(column);
      rights[column] = lefts[column] + widths[column];
      x = rights[column] + turningRoom(column);
    }
  }

  private int turningRoom(int column) {
    return TRACK_GAP
        * (int) grid.loops.values().stream().filter(loop -> loop.lastColumn == column).count();
  }

  private int returningRoom(int column) {
    return grid.loops.keySet().stream().anyMatch(head -> grid.columns[head] == column)
        ? 3 * CORNER
        : 0;
  }

  private void measureRows() {
    int[] above = new int[lines.length];
    int[] below = new int[lines.length];
    int[] tracks = new int[lines.length];
    for (int box = 0; box < boxes.size(); box++) {
      int row = grid.rows[box];
      above[row] = Math.max(above[row], rise(box) + NAME_HEIGHT);
      below[row] = Math.max(below[row], height(box) - rise(box));
    }
    for (Loop loop : grid.loops.values()) {
      tracks[grid.rows[loop.head]] = Math.max(tracks[grid.rows[loop.head]], loop.level);
    }
    for (int row = 0; row < lines.length; row++) {
      tops[row] = bottom + ROW_GAP + TRACK_GAP * tracks[row];
      lines[row] = tops[row] + above[row];
      bottom = lines[row] + below[row];
    }
  }

  /** Orders the links of a box by the row that each makes for; those that turn at once go up. */
  private int heading(Link link) {
    if (grid.lastColumn(link) > grid.columns[link.source]) {
      return link.row;
    }
    int target = link.arrow.target();
    return link.returns() ? -1 - target : grid.rows[target];
  }

  /** How far a box reaches above its line. A choice has the exit that goes straight on the line. */
  private int rise(int box) {
    if (!isChoice(box)) {
      return BOX_HEIGHT / 2;
    }
    return EXIT_HEIGHT / 2 + (heading(exits(box).get(0)) < grid.rows[box] ? EXIT_HEIGHT : 0);
  }

  private int height(int box) {
    return isChoice(box) ? 2 * EXIT_HEIGHT : BOX_HEIGHT;
  }

  private int width(int box) {
    int text = CHARACTER_WIDTH * textColumns.applyAsInt(boxes.get(box).label());
    return isChoice(box) ? CHOICE_WIDTH : text + 2 * PADDING;
  }

  private boolean isChoice(int box) {
    return boxes.get(box).shape() == Shape.CHOICE;
  }
}
