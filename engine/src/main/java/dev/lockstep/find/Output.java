package dev.lockstep.find;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.syntax.Template;
import dev.lockstep.syntax.tree.Groups;
import dev.lockstep.text.Budget;
import dev.lockstep.text.Text;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where a replacement is written, in the input's own encoding and under the output limit. */
abstract sealed class Output {
  final int limit;
  private final Rules rules;
  private int length;
  // The input before this position has been copied or replaced.
  private int consumed;

  private Output(Cursor cursor, int length, int consumed) {
    this.rules = cursor.rules;
    this.limit = rules.maxOutputLength;
    this.length = length;
    this.consumed = consumed;
  }

  abstract void appendInput(int start, int end);

  abstract void appendLiteral(Template template, int index);

  /** Copies the input up to the cursor's match, and writes the replacement for that. */
  final void replace(Cursor cursor, Template template) {
    appendInput(consumed, cursor.start());
    int references = template.referenceCount();
    // References to empty groups write nothing, so the output limit alone would not bound them.
    cursor.spend(references);
    for (int i = 0; i < references; i++) {
      appendLiteral(template, i);
      int group = template.group(i) >= 0 ? template.group(i) : firstSet(cursor, template, i);
      int start = GroupReader.slotInOperation(cursor, group, 0);
      if (start >= 0) {
        appendInput(start, GroupReader.slotInOperation(cursor, group, 1));
      }
    }
    appendLiteral(template, references);
    consumed = cursor.end();
  }

  private static int firstSet(Cursor cursor, Template template, int reference) {
    List<Integer> candidates = template.sharedGroups(reference);
    cursor.spend(candidates.size());
    return Groups.firstSet(candidates, group -> GroupReader.slotInOperation(cursor, group, 0));
  }

  /** Replaces the cursor's match and, if asked, all later ones, and copies the rest. */
  final void replaceFromHere(Cursor cursor, Template template, boolean all) {
    boolean isErasure = template.source().isEmpty();
    do {
      // Nothing for nothing changes nothing, so the input around it is copied in one piece.
      if (!isErasure || cursor.start() < cursor.end()) {
        replace(cursor, template);
      } else if (all) {
        cursor.passEmptyMatches();
      }
    } while (all && cursor.find());
    finish(cursor.search().length());
  }

  final void finish(int inputLength) {
    appendInput(consumed, inputLength);
  }

  final int length() {
    return length;
  }

  /** Counts units before they are written, and returns the length without them. */
  final int reserve(int units) {
    if (units > limit - length) {
      throw rules.translate(new Budget.Exhausted(Budget.Cause.OUTPUT, limit));
    }
    length += units;
    return length - units;
  }

  /** Room for an output about as long as the input, without trusting a huge input's length. */
  private static int capacityFor(Cursor cursor) {
    int limit = Math.min(cursor.rules.maxOutputLength, 1 << 20);
    return Math.min(cursor.search().length(), limit) + 16;
  }

  /** UTF-16 output. */
  static final class Chars extends Output {
    private final CharSequence input;
    private final StringBuilder builder;

    Chars(Cursor cursor) {
      this(cursor, new StringBuilder(capacityFor(cursor)), 0, 0);
    }

    /** Continues an output of some length, which stands for the input up to {@code consumed}. */
    Chars(Cursor cursor, StringBuilder builder, int length, int consumed) {
      super(cursor, length, consumed);
      this.input = cursor.search().input();
      this.builder = builder;
    }

    @Override
    void appendInput(int start, int end) {
      // The builder refuses a range that runs backward.
      reserve(Math.max(end - start, 0));
      if (end - start == 1) {
        builder.append(input.charAt(start));
      } else if (end != start) {
        builder.append(input, start, end);
      }
    }

    @Override
    void appendLiteral(Template template, int index) {
      String literal = template.literal(index);
      reserve(literal.length());
      if (literal.length() == 1) {
        builder.append(literal.charAt(0));
      } else if (!literal.isEmpty()) {
        builder.append(literal);
      }
    }

    @Override
    public String toString() {
      return builder.toString();
    }
  }

  /**
   * UTF-16 output for a String. Short pieces are gathered in an array, since each call of a builder
   * costs as much as copying ten chars. A builder takes over what outgrows that, as it is compact.
   */
  static final class Gathered extends Output {
    private static final int MAX_GATHERED = 1 << 10;

    private final String input;
    private final char[] gathered;
    private int count;
    private @Nullable StringBuilder builder;

    Gathered(Cursor cursor, String input) {
      super(cursor, 0, 0);
      this.input = input;
      this.gathered = new char[Math.min(input.length(), MAX_GATHERED / 2) * 2 + 16];
    }

    @Override
    void appendInput(int start, int end) {
      append(input, start, end);
    }

    @Override
    void appendLiteral(Template template, int index) {
      String literal = template.literal(index);
      append(literal, 0, literal.length());
    }

    private void append(String text, int start, int end) {
      int length = end - start;
      reserve(Math.max(length, 0));
      if (length == 1 && count < gathered.length) {
        gathered[count++] = text.charAt(start);
      } else if (length > gathered.length - count) {
        flush().append(text, start, end);
      } else if (length != 0) {
        text.getChars(start, end, gathered, count);
        count += length;
      }
    }

    private StringBuilder flush() {
      StringBuilder all =
          builder != null ? builder : new StringBuilder(Math.min(input.length(), 1 << 20) + 16);
      builder = all.append(gathered, 0, count);
      count = 0;
      return all;
    }

    @Override
    public String toString() {
      return builder == null ? new String(gathered, 0, count) : flush().toString();
    }
  }

  /** UTF-8 output. Input is copied byte for byte, well formed or not. */
  static final class Bytes extends Output {
    private static final int LARGEST_SAFE_ARRAY = Integer.MAX_VALUE - 8;

    private final Text input;
    // The literals of the last template that was written.
    private @Nullable Template encoded;
    private byte[][] literals = {};
    private byte[] bytes;

    Bytes(Cursor cursor) {
      this(cursor, capacityFor(cursor), 0);
    }

    /** An output for the input from {@code consumed} on. */
    Bytes(Cursor cursor, int capacity, int consumed) {
      super(cursor, 0, consumed);
      input = cursor.search().text();
      bytes = new byte[capacity];
    }

    private static byte[] encode(String literal) {
      for (int i = 0; i < literal.length(); ) {
        int c = literal.codePointAt(i);
        if (c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE) {
          throw new IllegalArgumentException(
              "The replacement holds a lone surrogate, which UTF-8 cannot encode");
        }
        i += Character.charCount(c);
      }
      return literal.getBytes(UTF_8);
    }

    @Override
    void appendInput(int start, int end) {
      int at = makeRoom(end - start);
      input.copyBytes(start, bytes, at, end - start);
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // An equal template is only encoded again.
    void appendLiteral(Template template, int index) {
      if (template != encoded) {
        literals = new byte[template.referenceCount() + 1][];
        Arrays.setAll(literals, i -> encode(template.literal(i)));
        encoded = template;
      }
      byte[] literal = literals[index];
      int at = makeRoom(literal.length);
      System.arraycopy(literal, 0, bytes, at, literal.length);
    }

    private int makeRoom(int count) {
      int at = reserve(count);
      if (length() > bytes.length) {
        int doubled = (int) Math.min(2L * bytes.length, Math.min(limit, LARGEST_SAFE_ARRAY));
        bytes = Arrays.copyOf(bytes, Math.max(length(), doubled));
      }
      return at;
    }

    byte[] toByteArray() {
      return Arrays.copyOf(bytes, length());
    }
  }
}
