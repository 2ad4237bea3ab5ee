package dev.lockstep;

import dev.lockstep.PatternSyntaxException.Reason;
import dev.lockstep.plan.Plan;
import java.io.EOFException;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamException;
import java.io.Serializable;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a stream holds in place of a {@link Pattern}. This class's name and {@code serialVersionUID}
 * are part of the format, which docs/reference.md describes.
 *
 * <p>It writes primitives only, so reading it creates no object of the stream's choosing.
 */
final class SerializedPattern implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int VERSION = 1;

  /** Below the default, which admits lists of words that take a second to parse. */
  private static final int MAX_SIZE_ON_READING = 100_000;

  private static final Map<Reason, Setting> COMPILE_LIMITS =
      Map.of(
          Reason.REPEAT_TOO_LARGE, Setting.MAX_REPEAT,
          Reason.PATTERN_TOO_LONG, Setting.MAX_PATTERN_LENGTH,
          Reason.NESTING_TOO_DEEP, Setting.MAX_NESTING,
          Reason.PROGRAM_TOO_LARGE, Setting.MAX_PROGRAM_SIZE,
          Reason.TOO_MANY_GROUPS, Setting.MAX_GROUPS);

  private transient @Nullable Pattern pattern;

  SerializedPattern(Pattern pattern) {
    this.pattern = pattern;
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    Pattern written = pattern();
    out.defaultWriteObject();
    out.writeByte(VERSION);
    out.writeInt(written.declaredFlags());
    Set<Setting> settings = EnumSet.allOf(Setting.class);
    settings.removeIf(setting -> !setting.isStored(written.options().get(setting)));
    out.writeShort(settings.size());
    for (Setting setting : settings) {
      out.writeUTF(setting.key());
      out.writeLong(written.options().get(setting));
    }
    out.writeInt(written.pattern().length());
    out.writeChars(written.pattern());
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    try {
      int version = in.readUnsignedByte();
      if (version != VERSION) {
        throw invalid("it has version " + version + ", and this release reads " + VERSION);
      }
      int flags = in.readInt();
      Options options = readOptions(in);
      pattern = restore(readSource(in, options.maxPatternLength()), flags, options);
    } catch (EOFException e) {
      throw invalid("it is cut short", e);
    } catch (IllegalArgumentException e) {
      throw invalid(String.valueOf(e.getMessage()), e);
    }
  }

  /**
   * The stream chose its own limits, and the caller has not seen them yet. So what needs more than
   * the defaults is left to be compiled on first use.
   */
  private static Pattern restore(String source, int flags, Options options) {
    Pattern.checkFlags(flags);
    Options capped = options;
    for (Setting limit : COMPILE_LIMITS.values()) {
      capped = capped.with(limit, Math.min(options.get(limit), limit.defaultValue()));
    }
    capped = capped.withMaxProgramSize(Math.min(capped.maxProgramSize(), MAX_SIZE_ON_READING));
    try {
      Plan plan = Plan.of(Pattern.parse(source, flags, capped), options.tuning());
      return new Pattern(source, flags, options, plan);
    } catch (PatternSyntaxException refusal) {
      Setting limit = COMPILE_LIMITS.get(refusal.reason());
      if (limit == null || options.get(limit) == capped.get(limit)) {
        throw refusal;
      }
      return new Pattern(source, flags, options, null);
    }
  }

  private static Options readOptions(ObjectInputStream in) throws IOException {
    Options options = Options.defaults();
    Set<Setting> seen = EnumSet.noneOf(Setting.class);
    for (int left = in.readUnsignedShort(); left > 0; left--) {
      Setting setting = setting(in.readUTF());
      if (!seen.add(setting)) {
        throw invalid("it sets " + setting.key() + " twice");
      }
      options = options.with(setting, in.readLong());
    }
    return options;
  }

  /** To skip an unknown option might lift a limit, or change what the pattern means. */
  private static Setting setting(String key) throws InvalidObjectException {
    for (Setting setting : Setting.values()) {
      if (setting.key().equals(key)) {
        return setting;
      }
    }
    boolean printable = key.length() <= 64 && key.chars().allMatch(Character::isLetterOrDigit);
    throw invalid("it sets an option that this release lacks" + (printable ? ": " + key : ""));
  }

  private static String readSource(ObjectInputStream in, int maxLength) throws IOException {
    int length = in.readInt();
    if (length < 0 || length > maxLength) {
      throw invalid("its length, " + length + ", is not from 0 to its limit of " + maxLength);
    }
    // Memory grows with the chars that arrive, not with the length that the stream claims.
    StringBuilder source = new StringBuilder();
    for (int i = 0; i < length; i++) {
      source.append(in.readChar());
    }
    return source.toString();
  }

  private Object readResolve() throws ObjectStreamException {
    return pattern();
  }

  private Pattern pattern() throws InvalidObjectException {
    if (pattern == null) {
      throw invalid("it has no data");
    }
    return pattern;
  }

  static InvalidObjectException invalid(String why) {
    return new InvalidObjectException("Cannot read a serialized pattern: " + why);
  }

  private static InvalidObjectException invalid(String why, Exception cause) {
    InvalidObjectException invalid = invalid(why);
    invalid.initCause(cause);
    return invalid;
  }
}
