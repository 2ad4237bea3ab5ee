package dev.lockstep.cli.diagram;

import dev.lockstep.cli.diagram.Diagram.Arrow;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Lays a diagram out like a railway: boxes in columns from left to right, branches on rows below
 * one another, and loops returning above the row they start on. A cell holds one box or one passing
 * arrow, and arrows change rows only between columns, so nothing is drawn over a box.
 */
final class Grid {
  private static final int UNPLACED = -1;

  /** An arrow, and the row on which it passes the columns on its way. */
  static final class Link {
    final int source;
    final Arrow arrow;
    int row = UNPLACED;

    Link(int source, Arrow arrow) {
      this.source = source;
      this.arrow = arrow;
    }

    boolean returns() {
      return arrow.target() <= source;
    }
  }

  /** The track that all arrows back to one box share. */
  static final class Loop {
    final int head;
    int lastBox;
    int lastColumn;

    /** How many tracks above its row it runs, from 1. */
    int level = 1;

    /** How many smaller loops turn after the same column. */
    int turn;

    Loop(int head) {
      this.head = head;
    }
  }

  final int[] columns;
  final int[] rows;
  final List<List<Link>> links = new ArrayList<>();
  final Map<Integer, Loop> loops = new TreeMap<>();
  // For each column, the first row below all that is in it.
  private final int[] skyline;

  Grid(Diagram diagram) {
    int size = diagram.boxes().size();
    columns = new int[size];
    rows = new int[size];
    skyline = new int[size];
    for (int box = 0; box < size; box++) {
      links.add(new ArrayList<>());
      for (Arrow arrow : diagram.boxes().get(box).arrows()) {
        Link link = new Link(box, arrow);
        links.get(box).add(link);
        if (link.returns()) {
          loops.computeIfAbsent(arrow.target(), Loop::new).lastBox = box;
        }
      }
    }
    assignColumns();
    assignRows();
    stackLoops();
  }

  /** The last column that a link passes before it turns to its target. */
  int lastColumn(Link link) {
    Loop loop = link.returns() ? loops.get(link.arrow.target()) : null;
    return loop != null ? loop.lastColumn : columns[link.arrow.target()] - 1;
  }

  private void assignColumns() {
    for (int box = 0; box < columns.length; box++) {
      pushTargets(box, box, columns[box]);
      for (Loop loop : loops.values()) {
        if (loop.lastBox == box) {
          // What follows a loop goes to the right of all of it.
          loop.lastColumn = Arrays.stream(columns, loop.head, box + 1).max().orElseThrow();
          for (int member = loop.head; member < box + 1; member++) {
            pushTargets(member, box, loop.lastColumn);
          }
        }
      }
    }
  }

  /** Moves those targets of a box that come after another box to the right of a column. */
  private void pushTargets(int box, int after, int column) {
    for (Link link : links.get(box)) {
      int target = link.arrow.target();
      if (target > after) {
        columns[target] = Math.max(columns[target], column + 1);
      }
    }
  }

  /** Depth first, so that an inner branch lies nearer to its line than an outer one. */
  private void assignRows() {
    Arrays.fill(rows, UNPLACED);
    Deque<Link> branches = new ArrayDeque<>();
    placeLine(0, branches);
    while (!branches.isEmpty()) {
      Link link = branches.pop();
      link.row = claim(columns[link.source] + 1, lastColumn(link), rows[link.source]);
      if (rows[link.arrow.target()] == UNPLACED) {
        placeLine(link.arrow.target(), branches);
      }
    }
  }

  /** Puts a box and all that goes straight on from it on one row, and notes the branches. */
  private void placeLine(int first, Deque<Link> branches) {
    List<Integer> boxes = new ArrayList<>(List.of(first));
    List<Link> straight = new ArrayList<>();
    int lastColumn = columns[first];
    for (int i = 0; i < boxes.size(); i++) {
      List<Link> out = new ArrayList<>(links.get(boxes.get(i)));
      out.sort(Comparator.comparing(Link::returns));
      lastColumn = columns[boxes.get(i)];
      if (!out.isEmpty()) {
        Link onward = out.remove(0);
        straight.add(onward);
        lastColumn = lastColumn(onward);
        if (!onward.returns() && rows[onward.arrow.target()] == UNPLACED) {
          boxes.add(onward.arrow.target());
        }
      }
      out.forEach(branches::push);
    }
    int row = claim(columns[first], lastColumn, 0);
    boxes.forEach(box -> rows[box] = row);
    straight.forEach(link -> link.row = row);
  }

  /** Takes the highest row, from {@code row} down, that is below all else in these columns. */
  private int claim(int firstColumn, int lastColumn, int row) {
    for (int column = firstColumn; column <= lastColumn; column++) {
      row = Math.max(row, skyline[column]);
    }
    Arrays.fill(skyline, firstColumn, Math.max(firstColumn, lastColumn + 1), row + 1);
    return row;
  }

  private void stackLoops() {
    List<Loop> bySize = new ArrayList<>(loops.values());
    bySize.sort(Comparator.comparingInt(loop -> loop.lastColumn - columns[loop.head]));
    for (int i = 0; i < bySize.size(); i++) {
      Loop loop = bySize.get(i);
      for (Loop smaller : bySize.subList(0, i)) {
        if (rows[smaller.head] == rows[loop.head]
            && columns[smaller.head] <= loop.lastColumn
            && columns[loop.head] <= smaller.lastColumn) {
          loop.level = Math.max(loop.level, smaller.level + 1);
        }
        loop.turn += smaller.lastColumn == loop.lastColumn ? 1 : 0;
      }
    }
  }
}
