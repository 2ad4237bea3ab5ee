package dev.lockstep.perf.library;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jcodings.specific.UTF8Encoding;
import org.joni.Matcher;
import org.joni.Option;
import org.joni.Regex;
import org.joni.Syntax;
import org.joni.WarnCallback;
import org.jspecify.annotations.Nullable;

/** Joni in its Java syntax. It offers only search, so the other operations are built on that. */
final class JoniLibrary extends ByteLibrary<JoniLibrary.Compiled, JoniLibrary.Cursor> {
  /** A pattern, and on demand its form for matching a whole text. */
  static final class Compiled {
    private final String source;
    private final int options;
    private final Regex anywhere;
    private @Nullable Regex whole;

    private Compiled(String source, int options) {
      this.source = source;
      this.options = options;
      anywhere = regex(source);
    }

    private Regex whole() {
      if (whole == null) {
        whole = regex("(?:" + source + ")\\z");
      }
      return whole;
    }

    private Regex regex(String pattern) {
      byte[] bytes = pattern.getBytes(UTF_8);
      return new Regex(
          bytes, 0, bytes.length, options, UTF8Encoding.INSTANCE, Syntax.Java, WarnCallback.NONE);
    }
  }

  /** A matcher, and where its next search starts. */
  static final class Cursor {
    private final Compiled pattern;
    private final byte[] text;
    private Matcher matcher;
    private int next;

    private Cursor(Compiled pattern, byte[] text) {
      this.pattern = pattern;
      this.text = text;
      matcher = pattern.anywhere.matcher(text);
    }
  }

  @Override
  public Compiled compile(String regex, int flags) {
    return new Compiled(
        regex,
        Option.CAPTURE_GROUP
            | ((flags & Pattern.CASE_INSENSITIVE) == 0 ? 0 : Option.IGNORECASE)
            | ((flags & Pattern.MULTILINE) == 0 ? 0 : Option.NEGATE_SINGLELINE)
            | ((flags & Pattern.DOTALL) == 0 ? 0 : Option.MULTILINE)
            | ((flags & Pattern.COMMENTS) == 0 ? 0 : Option.EXTEND)
            | ((flags & Pattern.UNICODE_CHARACTER_CLASS) == 0 ? Option.ASCII_RANGE : 0));
  }

  @Override
  public Cursor matcher(Compiled pattern, byte[] text) {
    return new Cursor(pattern, text);
  }

  @Override
  public Cursor reset(Cursor cursor, byte[] text) {
    return new Cursor(cursor.pattern, text);
  }

  @Override
  public boolean find(Cursor cursor) {
    byte[] text = cursor.text;
    if (cursor.next > text.length
        || cursor.matcher.search(cursor.next, text.length, Option.NONE) < 0) {
      return false;
    }
    int end = cursor.matcher.getEnd();
    cursor.next = end;
    if (end == cursor.matcher.getBegin()) {
      cursor.next += end == text.length ? 1 : UTF8Encoding.INSTANCE.length(text, end, text.length);
    }
    return true;
  }

  @Override
  public boolean matches(Cursor cursor) {
    cursor.matcher = cursor.pattern.whole().matcher(cursor.text);
    return lookingAt(cursor);
  }

  @Override
  public boolean lookingAt(Cursor cursor) {
    return cursor.matcher.match(0, cursor.text.length, Option.NONE) >= 0;
  }

  @Override
  public int groupCount(Cursor cursor) {
    return cursor.pattern.anywhere.numberOfCaptures();
  }

  @Override
  public int start(Cursor cursor, int group) {
    return group == 0 ? cursor.matcher.getBegin() : cursor.matcher.getRegion().getBeg(group);
  }

  @Override
  public int end(Cursor cursor, int group) {
    return group == 0 ? cursor.matcher.getEnd() : cursor.matcher.getRegion().getEnd(group);
  }

  @Override
  public byte[] replaceAll(Cursor cursor, String replacement) {
    byte[] template = encode(replacement);
    ByteArrayOutputStream out = new ByteArrayOutputStream(cursor.text.length + 16);
    int copied = 0;
    while (find(cursor)) {
      int start = start(cursor, 0);
      out.write(cursor.text, copied, start - copied);
      copied = end(cursor, 0);
      expand(template, cursor, out);
    }
    out.write(cursor.text, copied, cursor.text.length - copied);
    return out.toByteArray();
  }

  /** Knows escapes, and groups from {@code $0} to {@code $9}. */
  private void expand(byte[] template, Cursor cursor, ByteArrayOutputStream out) {
    for (int at = 0; at < template.length; ) {
      byte next = template[at++];
      if (next != '$') {
        out.write(next == '\\' ? template[at++] : next);
        continue;
      }
      int group = template[at++] - '0';
      int start = start(cursor, group);
      if (start >= 0) {
        out.write(cursor.text, start, end(cursor, group) - start);
      }
    }
  }

  @Override
  public int split(Compiled pattern, byte[] text) {
    List<byte[]> pieces = new ArrayList<>();
    Cursor cursor = matcher(pattern, text);
    int from = 0;
    while (find(cursor)) {
      if (end(cursor, 0) > 0) {
        pieces.add(Arrays.copyOfRange(text, from, start(cursor, 0)));
        from = end(cursor, 0);
      }
    }
    pieces.add(Arrays.copyOfRange(text, from, text.length));
    int count = pieces.size();
    while (from > 0 && count > 0 && pieces.get(count - 1).length == 0) {
      count--;
    }
    return count;
  }
}
