package dev.lockstep.cli.input;

import java.util.Arrays;

/**
 * Some whole lines of a file, in UTF-8, from index 0 of an array that the next block will reuse. A
 * line's text excludes its line end: LF, CRLF, or CR in a file that has no LF.
 */
public final class Block {
  private final byte[] bytes;
  private final int length;
  private final char terminator;
  private final long offset;
  private int countedTo;
  private long countedLine;

  Block(byte[] bytes, int length, char terminator, long firstLine, long offset) {
    this.offset = offset;
    this.bytes = bytes;
    this.length = length;
    this.terminator = terminator;
    this.countedLine = firstLine;
  }

  public byte[] bytes() {
    return bytes;
  }

  public int length() {
    return length;
  }

  /** Where the block starts in the file, or in its UTF-8 form if it has another encoding. */
  public long offset() {
    return offset;
  }

  /** The start of the line that holds an index. */
  public int lineStart(int at) {
    return ByteScans.afterLast(bytes, 0, at, terminator);
  }

  /** The end of the text of the line that starts at an index. */
  public int lineEnd(int start) {
    int end = ByteScans.indexOf(bytes, start, length, terminator);
    return end > start && bytes[end - 1] == '\r' ? end - 1 : end;
  }

  /** The start of the line after the one whose text ends at an index. */
  public int nextLine(int end) {
    return Math.min(length, end + (hasCrBeforeLf(end) ? 2 : 1));
  }

  /** Whether the line whose text ends at an index ends as lines do on Windows. */
  public boolean hasCrBeforeLf(int end) {
    return terminator == '\n' && end < length && bytes[end] == '\r';
  }

  /** The number, from 1, of the line that holds an index. Calls in ascending order are cheap. */
  public long lineNumber(int at) {
    countedLine +=
        at >= countedTo
            ? ByteScans.count(bytes, countedTo, at, terminator)
            : -ByteScans.count(bytes, at, countedTo, terminator);
    countedTo = at;
    return countedLine;
  }

  /** The line that starts at an index, as a block that outlives this one. */
  public Block copyOfLine(int start) {
    byte[] line = Arrays.copyOfRange(bytes, start, nextLine(lineEnd(start)));
    return new Block(line, line.length, terminator, lineNumber(start), offset + start);
  }

  /** Whether each line ends in LF or CRLF, or ends the file. */
  public boolean usesLf() {
    return terminator == '\n';
  }

  public boolean containsCr() {
    return ByteScans.indexOf(bytes, 0, length, '\r') < length;
  }

  /** The first line's line end, or LF if it has none. */
  public String firstLineEnd() {
    return !usesLf() ? "\r" : hasCrBeforeLf(lineEnd(0)) ? "\r\n" : "\n";
  }

  public String decode(int from, int to) {
    return LenientUtf8.decode(bytes, from, to);
  }
}
