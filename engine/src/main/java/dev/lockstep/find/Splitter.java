package dev.lockstep.find;

import dev.lockstep.direct.Batch;
import dev.lockstep.search.InputKind;
import dev.lockstep.search.Search;
import dev.lockstep.text.Budget;
import java.util.Arrays;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;

/** Cuts a text at a pattern's matches: first the positions, then an array of exactly the parts. */
public final class Splitter {
  /** A String, its array's header, its place in the result, and its cuts while they double. */
  private static final int PART_BYTES = 80;

  // Where the first few pieces are this short, the rest are worth a batch.
  private static final int PIECES_TO_JUDGE = 3;
  private static final int SHORT_PIECE = 4;

  /** Cutting a text into its characters is common, and would allocate two objects for each. */
  private static final class Singles {
    static final String[] ASCII = new String[0x80];

    static {
      for (char c = 0; c < ASCII.length; c++) {
        ASCII[c] = String.valueOf(c);
      }
    }
  }

  private final Cursor cursor;
  private final boolean withDelimiters;

  // Piece i runs from cuts[2i] to cuts[2i + 1], and the delimiter after it to cuts[2i + 2].
  private int[] cuts = new int[32];
  private int pieces;
  private int pieceStart;
  private long heldBytes;

  /** Splits by the rules of {@code Pattern.split}, from a reset cursor. */
  private Splitter(Cursor cursor, int limit, boolean withDelimiters) {
    this.cursor = cursor;
    this.withDelimiters = withDelimiters;
    cursor.begin();
    while ((limit <= 0 || pieces < limit - 1) && nextDelimiter(cursor)) {
      cut(cursor.start(), cursor.end());
      if (pieces == PIECES_TO_JUDGE && limit <= 0 && pieceStart <= PIECES_TO_JUDGE * SHORT_PIECE) {
        cursor.expect(Math.min(cursor.regionEnd() / pieceStart, 1 << 10) * PIECES_TO_JUDGE);
      }
      Batch batch = limit <= 0 ? cursor.takeBatch() : null;
      if (batch != null) {
        int[] cells = batch.cells();
        for (int at = batch.current() + batch.stride(); cells[at] >= 0; at += batch.stride()) {
          cut(cells[at], cells[at + 1]);
        }
        cursor.catchUp(batch.last());
      }
    }
    add(pieceStart, cursor.search().length());
    // A text that is not cut is returned as it is, whatever its length.
    if (pieces > 1) {
      charge(pieceStart, cursor.search().length());
    }
  }

  private void cut(int start, int end) {
    add(pieceStart, start);
    charge(pieceStart, start);
    if (withDelimiters) {
      charge(start, end);
    }
    pieceStart = end;
  }

  /** Counts the copy of a part before it is made. */
  private void charge(int start, int end) {
    if (cursor.rules.boundsPieces) {
      Search search = cursor.search();
      long units = (search.kind() == InputKind.UTF8 ? 1L : Character.BYTES) * (end - start);
      heldBytes += units + PART_BYTES;
      try {
        search.requireMemory(heldBytes);
      } catch (Budget.Exhausted e) {
        throw cursor.rules.translate(e);
      }
    }
  }

  /** An empty match at the very start cuts nothing off. */
  private static boolean nextDelimiter(Cursor cursor) {
    return cursor.find() && (cursor.end() > 0 || cursor.find());
  }

  private void add(int start, int end) {
    if (2 * pieces == cuts.length) {
      cuts = Arrays.copyOf(cuts, 2 * cuts.length);
    }
    cuts[2 * pieces] = start;
    cuts[2 * pieces + 1] = end;
    pieces++;
  }

  public static String[] split(Cursor cursor, int limit, boolean withDelimiters) {
    CharSequence input = cursor.search().input();
    Splitter splitter = new Splitter(cursor, limit, withDelimiters);
    if (splitter.pieces == 1) {
      return new String[] {input.toString()};
    }
    int stride = withDelimiters ? 1 : 2;
    String[] parts = new String[splitter.count(stride, limit)];
    for (int i = 0, cut = 0; i < parts.length; i++, cut += stride) {
      parts[i] = part(input, splitter.cuts[cut], splitter.cuts[cut + 1]);
    }
    return parts;
  }

  private static String part(CharSequence input, int start, int end) {
    if (!(input instanceof String string)) {
      return input.subSequence(start, end).toString();
    }
    return end - start == 1 && string.charAt(start) < 0x80
        ? Singles.ASCII[string.charAt(start)]
        : string.substring(start, end);
  }

  public static byte[][] splitBytes(Cursor cursor, int limit) {
    Splitter splitter = new Splitter(cursor, limit, false);
    byte[][] parts = new byte[splitter.count(2, limit)][];
    for (int i = 0; i < parts.length; i++) {
      parts[i] = cursor.search().text().slice(splitter.cuts[2 * i], splitter.cuts[2 * i + 1]);
    }
    return parts;
  }

  /** How many parts to return, taking every part (stride 1) or the pieces alone (stride 2). */
  private int count(int stride, int limit) {
    int last = 2 * (pieces - 1);
    while (limit == 0 && pieces > 1 && last >= 0 && cuts[last] == cuts[last + 1]) {
      last -= stride;
    }
    return (last + stride) / stride;
  }

  /** The pieces of a split with limit 0, each found when it is asked for. */
  public static final class Lazy extends Spliterators.AbstractSpliterator<String> {
    private final Cursor cursor;
    private int pieceStart;
    private boolean finished;
    // Empty pieces are held back until a piece that is not empty shows that they are not trailing.
    private int heldEmpties;
    private String held = "";

    public Lazy(Cursor cursor) {
      super(Long.MAX_VALUE, Spliterator.ORDERED | Spliterator.NONNULL);
      this.cursor = cursor;
      cursor.begin();
      if (cursor.search().length() == 0) {
        heldEmpties = 1;
        finished = true;
      }
    }

    @Override
    public boolean tryAdvance(Consumer<? super String> action) {
      if (heldEmpties == 0 && held.isEmpty()) {
        readAhead();
      }
      if (heldEmpties > 0) {
        heldEmpties--;
        action.accept("");
        return true;
      }
      String piece = held;
      if (piece.isEmpty()) {
        return false;
      }
      held = "";
      action.accept(piece);
      return true;
    }

    private void readAhead() {
      for (int empties = 0; !finished; empties++) {
        int start = pieceStart;
        finished = !nextDelimiter(cursor);
        int end = finished ? cursor.search().length() : cursor.start();
        pieceStart = cursor.end();
        if (start < end) {
          held = cursor.search().input().subSequence(start, end).toString();
          heldEmpties = empties;
          return;
        }
      }
    }
  }
}
