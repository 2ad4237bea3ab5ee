package dev.lockstep.cli.find;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.cli.input.Block;
import dev.lockstep.cli.terminal.Escapes;
import dev.lockstep.cli.terminal.Palette;
import dev.lockstep.cli.terminal.Palette.Color;
import dev.lockstep.cli.terminal.Terminal;

/** Prints as grep does, but keeps a file's control characters from acting on a terminal. */
final class TextPrinter implements ResultPrinter {
  private static final byte[] NUL = {0};

  private final Terminal terminal;
  private final Layout layout;
  private final Palette palette;
  private final byte[] selectedMark;
  private final byte[] contextMark;
  private byte[] fileName = {};
  private boolean afterGroup;
  private boolean transcoded;

  TextPrinter(Terminal terminal, Layout layout, Palette palette) {
    this.terminal = terminal;
    this.layout = layout;
    this.palette = palette;
    this.selectedMark = palette.paint(Color.CYAN, ":").getBytes(UTF_8);
    this.contextMark = palette.paint(Color.CYAN, "-").getBytes(UTF_8);
  }

  @Override
  public boolean showsMatches() {
    return layout.onlyMatching() || palette.enabled();
  }

  @Override
  public void startFile(String name, boolean transcoded) {
    this.transcoded = transcoded;
    String shown = terminal.isInteractive() ? Escapes.forTerminal(name) : name;
    fileName = palette.paint(Color.MAGENTA, shown).getBytes(UTF_8);
  }

  @Override
  public void startGroup() {
    if (afterGroup) {
      terminal.println(palette.paint(Color.CYAN, "--"));
    }
    afterGroup = true;
  }

  @Override
  public void skipGroup() {
    afterGroup = true;
  }

  @Override
  public void line(Block block, int start, int end, LineMatches matches, Role role) {
    byte[] mark = role == Role.SELECTED ? selectedMark : contextMark;
    if (!layout.onlyMatching()) {
      prefix(block, start, 0, mark);
      wholeLine(block, start, end, matches);
    } else {
      for (LineMatch match = matches.next(); match != null; match = matches.next()) {
        if (match.isShown()) {
          prefix(block, start, match.start(0), mark);
          matched(block, start + match.start(0), start + match.end(0));
          terminal.out().write('\n');
        }
      }
    }
  }

  @Override
  public void count(long lines) {
    filePrefix(selectedMark);
    terminal.println(Long.toString(lines));
  }

  @Override
  public void fileName() {
    terminal.out().write(fileName);
    terminal.out().write(layout.nulAfterName() ? 0 : '\n');
  }

  private void wholeLine(Block block, int start, int end, LineMatches matches) {
    int done = start;
    for (LineMatch match = matches.next(); match != null; match = matches.next()) {
      if (match.isShown()) {
        text(block, done, start + match.start(0));
        done = start + match.end(0);
        matched(block, start + match.start(0), done);
      }
    }
    text(block, done, end);
    if (block.hasCrBeforeLf(end)) {
      terminal.out().write('\r');
    }
    terminal.out().write('\n');
  }

  private void prefix(Block block, int start, int column, byte[] mark) {
    filePrefix(mark);
    if (layout.lineNumbers()) {
      terminal.print(palette.paint(Color.GREEN, Long.toString(block.lineNumber(start))));
      terminal.out().write(mark);
    }
    if (layout.byteOffsets()) {
      terminal.print(palette.paint(Color.GREEN, Long.toString(block.offset() + start + column)));
      terminal.out().write(mark);
    }
  }

  private void filePrefix(byte[] mark) {
    if (layout.fileNames()) {
      terminal.out().write(fileName);
      terminal.out().write(layout.nulAfterName() ? NUL : mark);
    }
  }

  private void matched(Block block, int from, int to) {
    if (palette.enabled()) {
      terminal.print(palette.start(Color.RED));
      text(block, from, to);
      terminal.print(palette.end());
    } else {
      text(block, from, to);
    }
  }

  private void text(Block block, int from, int to) {
    if (terminal.isInteractive()) {
      terminal.print(Escapes.keepingLayout(block.decode(from, to)));
    } else if (transcoded) {
      terminal.print(block.decode(from, to));
    } else {
      terminal.out().write(block.bytes(), from, to - from);
    }
  }
}
