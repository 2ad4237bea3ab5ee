package dev.lockstep.find;

import dev.lockstep.syntax.Template;
import java.util.ConcurrentModificationException;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A matcher's replacements, and how far its appending has got. A matcher makes one on first use.
 */
public final class Replacer {
  private final Cursor cursor;
  // The last one parsed, since loops tend to repeat their replacement.
  private @Nullable Template template;
  private int appendPosition;
  private int appendedLength;

  Replacer(Cursor cursor) {
    this.cursor = cursor;
  }

  void rewind() {
    appendPosition = 0;
    appendedLength = 0;
  }

  /** A template is parsed for one pattern. */
  void dropTemplate() {
    template = null;
  }

  Template template(String replacement) {
    Objects.requireNonNull(replacement, "replacement");
    if (template == null || !template.source().equals(replacement)) {
      template = cursor.plan().template(replacement);
    }
    return template;
  }

  /** Appends all or nothing. */
  public void appendReplacement(StringBuilder builder, String replacement) {
    GroupReader.requireMatch(cursor);
    // As in the JDK, a match that was already appended is reported before a bad replacement.
    Objects.checkFromToIndex(appendPosition, cursor.start(), cursor.end());
    int lengthBefore = builder.length();
    Output output = new Output.Chars(cursor, builder, appendedLength, appendPosition);
    cursor.beginOnDemand();
    try {
      output.replace(cursor, template(replacement));
    } catch (RuntimeException e) {
      builder.setLength(lengthBefore);
      throw e;
    }
    appendPosition = cursor.end();
    appendedLength = output.length();
    cursor.modifications++;
  }

  public void appendTail(StringBuilder builder) {
    new Output.Chars(cursor, builder, appendedLength, appendPosition).finish(inputLength());
  }

  /** Replaces the cursor's match and, if asked, all later ones. */
  public String replace(String replacement, boolean all) {
    Template parsed = template(replacement);
    Output output =
        cursor.search().input() instanceof String s
            ? new Output.Gathered(cursor, s)
            : new Output.Chars(cursor);
    output.replaceFromHere(cursor, parsed, all);
    appendPosition = cursor.end();
    return output.toString();
  }

  /** The same, with a replacement that the caller's code computes for each match. */
  public String replace(Supplier<String> replacements, boolean all) {
    Output output = new Output.Chars(cursor);
    replaceEach(output, replacements, all);
    output.finish(inputLength());
    return output.toString();
  }

  private void replaceEach(Output output, Supplier<String> replacements, boolean all) {
    do {
      output.replace(cursor, template(ask(replacements)));
      appendPosition = cursor.end();
    } while (all && cursor.find());
  }

  /** The same in UTF-8. */
  public byte[] replaceBytes(Supplier<String> replacements, boolean all) {
    Output.Bytes output = new Output.Bytes(cursor);
    replaceEach(output, replacements, all);
    output.finish(cursor.search().length());
    return output.toByteArray();
  }

  /** The same in UTF-8, with one replacement. */
  public byte[] replaceBytes(String replacement, boolean all) {
    Template parsed = template(replacement);
    Output.Bytes output = new Output.Bytes(cursor);
    output.replaceFromHere(cursor, parsed, all);
    return output.toByteArray();
  }

  /** The replacement of the cursor's match alone, as an operation of its own. */
  public String expand(String replacement) {
    Output output = new Output.Chars(cursor, new StringBuilder(), 0, cursor.start());
    cursor.beginOnDemand();
    output.replace(cursor, template(replacement));
    return output.toString();
  }

  /** The same in UTF-8. */
  public byte[] expandBytes(String replacement) {
    Output.Bytes output = new Output.Bytes(cursor, 0, cursor.start());
    cursor.beginOnDemand();
    output.replace(cursor, template(replacement));
    return output.toByteArray();
  }

  private String ask(Supplier<String> replacements) {
    int modifications = cursor.modifications;
    String replacement;
    cursor.isInCallback = true;
    try {
      replacement = replacements.get();
    } finally {
      cursor.isInCallback = false;
    }
    if (cursor.modifications != modifications) {
      throw new ConcurrentModificationException("The replacer changed the matcher's state");
    }
    return replacement;
  }

  private int inputLength() {
    return cursor.search().input().length();
  }
}
