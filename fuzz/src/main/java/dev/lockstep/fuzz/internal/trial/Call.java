package dev.lockstep.fuzz.internal.trial;

import java.util.List;
import java.util.function.Function;

/** One call of a matcher or a pattern. A {@link AnyMatcher} supplies the builder and the input. */
public record Call(Op op, List<Object> arguments) {
  public static final Call FIND = of(Op.FIND);

  /** What an operation does to a matcher. */
  public enum Effect {
    /** One search, whose groups are all read at once. */
    SEARCH,
    /** Many searches, or one whose groups stay unread. */
    HIDDEN_SEARCHES,
    /** Searches on a matcher of their own. */
    ON_PATTERN,
    /** No search. */
    OTHER
  }

  /** Stands for the {@code Pattern} class of either implementation. */
  interface AnyPattern {}

  /** A method that both Lockstep and {@code java.util.regex} have. */
  @SuppressWarnings("ImmutableEnumChecker") // The list is immutable.
  public enum Op {
    FIND(Effect.SEARCH, "find"),
    FIND_FROM(Effect.SEARCH, "find", int.class),
    MATCHES(Effect.SEARCH, "matches"),
    LOOKING_AT(Effect.SEARCH, "lookingAt"),

    FIND_UNREAD(Effect.HIDDEN_SEARCHES, "find"),
    RESULTS(Effect.HIDDEN_SEARCHES, "results"),
    REPLACE_FIRST(Effect.HIDDEN_SEARCHES, "replaceFirst", String.class),
    REPLACE_ALL(Effect.HIDDEN_SEARCHES, "replaceAll", String.class),
    REPLACE_ALL_BY(Effect.HIDDEN_SEARCHES, "replaceAll", Function.class),

    SPLIT(Effect.ON_PATTERN, "split", CharSequence.class, int.class),
    SPLIT_WITH_DELIMITERS(Effect.ON_PATTERN, "splitWithDelimiters", CharSequence.class, int.class),
    SPLIT_AS_STREAM(Effect.ON_PATTERN, "splitAsStream", CharSequence.class),
    FLAGS(Effect.ON_PATTERN, "flags"),

    REGION(Effect.OTHER, "region", int.class, int.class),
    RESET(Effect.OTHER, "reset"),
    RESET_TO(Effect.OTHER, "reset", CharSequence.class),
    TRANSPARENT_BOUNDS(Effect.OTHER, "useTransparentBounds", boolean.class),
    ANCHORING_BOUNDS(Effect.OTHER, "useAnchoringBounds", boolean.class),
    USE_PATTERN(Effect.OTHER, "usePattern", AnyPattern.class),
    APPEND_REPLACEMENT(Effect.OTHER, "appendReplacement", StringBuilder.class, String.class),
    APPEND_TAIL(Effect.OTHER, "appendTail", StringBuilder.class),
    START(Effect.OTHER, "start"),
    END(Effect.OTHER, "end"),
    GROUP(Effect.OTHER, "group"),
    START_OF(Effect.OTHER, "start", int.class),
    END_OF(Effect.OTHER, "end", int.class),
    GROUP_OF(Effect.OTHER, "group", int.class),
    START_NAMED(Effect.OTHER, "start", String.class),
    END_NAMED(Effect.OTHER, "end", String.class),
    GROUP_NAMED(Effect.OTHER, "group", String.class),
    GROUP_COUNT(Effect.OTHER, "groupCount"),
    NAMED_GROUPS(Effect.OTHER, "namedGroups"),
    HAS_MATCH(Effect.OTHER, "hasMatch"),
    REGION_START(Effect.OTHER, "regionStart"),
    REGION_END(Effect.OTHER, "regionEnd"),
    TO_MATCH_RESULT(Effect.OTHER, "toMatchResult"),

    // These two are held to their promise, not to the JDK's value. Their argument is more input.
    HIT_END(Effect.OTHER, "hitEnd"),
    REQUIRE_END(Effect.OTHER, "requireEnd");

    public final Effect effect;
    public final String method;
    public final List<Class<?>> parameters;

    Op(Effect effect, String method, Class<?>... parameters) {
      this.effect = effect;
      this.method = method;
      this.parameters = List.of(parameters);
    }

    public boolean isPromise() {
      return this == HIT_END || this == REQUIRE_END;
    }
  }

  public static Call of(Op op, Object... arguments) {
    return new Call(op, List.of(arguments));
  }

  public int number(int index) {
    return (Integer) arguments.get(index);
  }

  public String string() {
    return (String) arguments.get(0);
  }

  boolean flag() {
    return (Boolean) arguments.get(0);
  }
}
