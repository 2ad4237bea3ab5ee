package dev.lockstep.cli.find;

import dev.lockstep.MatchLimitException;
import dev.lockstep.cli.input.Block;
import dev.lockstep.cli.lines.LinePatterns;
import dev.lockstep.cli.terminal.Failures;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Prints the selected lines of one file among their neighbours. Lines are copied only at the end of
 * a block, and only as many as may be printed before a line of the next.
 */
final class ContextPrinter implements SelectedLines {
  /** How many lines to print on each side of a selected one. */
  record Size(long before, long after) {}

  private final Size size;
  private final ResultPrinter printer;
  private final MatchesWithinLine contextMatches;
  private final boolean showsContextMatches;

  /** The unprinted lines just before the current block, one in each element. */
  private final Deque<Block> held = new ArrayDeque<>();

  /** Where the unprinted lines of the current block start. */
  private int unprinted;

  private long owedAfter;
  private long adjacentLineNumber = -1;

  /** If the context has the matches, they are sought within each of its lines. */
  ContextPrinter(
      Size size, ResultPrinter printer, LinePatterns patterns, boolean contextHasMatches) {
    this.size = size;
    this.printer = printer;
    this.contextMatches = new MatchesWithinLine(patterns);
    this.showsContextMatches = contextHasMatches && printer.showsMatches();
  }

  @Override
  public void accept(Block block, int start, int end, LineMatches matches) throws IOException {
    printOwed(block, start);
    int first = keepLinesBefore(block, start);
    if (block.lineNumber(first) - held.size() != adjacentLineNumber) {
      printer.startGroup();
    }
    while (!held.isEmpty()) {
      printContext(held.remove(), 0);
    }
    while (first < start) {
      first = printContext(block, first);
    }
    printer.line(block, start, end, matches, ResultPrinter.Role.SELECTED);
    unprinted = block.nextLine(end);
    adjacentLineNumber = block.lineNumber(start) + 1;
    owedAfter = size.after;
  }

  @Override
  public void endBlock(Block block) throws IOException {
    printOwed(block, block.length());
    int start = keepLinesBefore(block, block.length());
    try {
      for (; start < block.length(); start = block.nextLine(block.lineEnd(start))) {
        held.add(block.copyOfLine(start));
      }
    } catch (OutOfMemoryError full) {
      held.clear();
      throw Failures.atLine(block.lineNumber(start), full);
    }
    unprinted = 0;
  }

  @Override
  public boolean awaitsLines() {
    return owedAfter > 0;
  }

  private void printOwed(Block block, int limit) throws IOException {
    for (; owedAfter > 0 && unprinted < limit; owedAfter--) {
      unprinted = printContext(block, unprinted);
      adjacentLineNumber++;
    }
  }

  /**
   * Drops the held lines that are too far from an index; returns where its context in the block
   * starts.
   */
  private int keepLinesBefore(Block block, int index) {
    int start = index;
    long wanted = size.before;
    for (; wanted > 0 && start > unprinted; wanted--) {
      start = block.lineStart(start - 1);
    }
    while (held.size() > wanted) {
      held.remove();
    }
    return start;
  }

  /** Prints a line, and returns the start of the next. */
  private int printContext(Block block, int start) throws IOException {
    int end = block.lineEnd(start);
    try {
      if (showsContextMatches) {
        contextMatches.reset(block.bytes(), start, end);
      }
      printer.line(block, start, end, contextMatches, ResultPrinter.Role.CONTEXT);
    } catch (MatchLimitException | MatchesWithinLine.TooMuchOverlap failure) {
      throw Failures.atLine(block.lineNumber(start), failure);
    }
    return block.nextLine(end);
  }
}
