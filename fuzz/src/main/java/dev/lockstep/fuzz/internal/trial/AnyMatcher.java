package dev.lockstep.fuzz.internal.trial;

import dev.lockstep.fuzz.Engine.Answer;
import dev.lockstep.fuzz.internal.oracle.Oracle;
import dev.lockstep.fuzz.internal.trial.Call.Effect;
import dev.lockstep.fuzz.internal.trial.Call.Op;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A matcher of Lockstep or of the JDK. The two share no interface, so calls go by name, and each
 * returns a value that {@code equals} can compare across them.
 */
public final class AnyMatcher {
  /** The results that are no ordinary value. */
  public enum Special {
    NULL,
    THE_MATCHER,
    /** The running JDK is too old to have the method. */
    MISSING
  }

  /** The result of a call that threw. */
  public record Thrown(Class<?> type) {}

  /** The methods of one implementation. */
  public static final class Api {
    private final Map<Op, Method> methods = new EnumMap<>(Op.class);

    public Api(Class<?> pattern, Class<?> matcher) {
      for (Op op : Op.values()) {
        Class<?>[] parameters =
            op.parameters.stream()
                .map(type -> type == Call.AnyPattern.class ? pattern : type)
                .toArray(Class<?>[]::new);
        Class<?> owner = op.effect == Effect.ON_PATTERN ? pattern : matcher;
        try {
          methods.put(op, owner.getMethod(op.method, parameters));
        } catch (NoSuchMethodException older) {
          methods.remove(op);
        }
      }
    }
  }

  private final Api api;
  private final Object pattern;
  private final MatchResult matcher;
  private final String text;
  private final Function<String, Object> compiler;
  private final Function<String, CharSequence> input;
  private final StringBuilder out = new StringBuilder();

  /**
   * @param compiler compiles the argument of {@code usePattern}
   * @param input wraps each text
   */
  public AnyMatcher(
      Api api,
      Object pattern,
      MatchResult matcher,
      String text,
      Function<String, Object> compiler,
      Function<String, CharSequence> input) {
    this.api = api;
    this.pattern = pattern;
    this.matcher = matcher;
    this.text = text;
    this.compiler = compiler;
    this.input = input;
  }

  public Object run(Call call) {
    Method method = api.methods.get(call.op());
    if (method == null) {
      return Special.MISSING;
    }
    try {
      Object target = call.op().effect == Effect.ON_PATTERN ? pattern : matcher;
      Object result = method.invoke(target, arguments(call));
      if (call.op().effect == Effect.SEARCH) {
        return Objects.equals(result, true) ? groups(matcher) : Answer.NO_MATCH;
      }
      return comparable(result);
    } catch (InvocationTargetException failure) {
      return new Thrown(Objects.requireNonNull(failure.getCause()).getClass());
    } catch (RuntimeException | AssertionError | StackOverflowError failure) {
      return new Thrown(failure.getClass());
    } catch (IllegalAccessException impossible) {
      throw new LinkageError(method.toString(), impossible);
    }
  }

  /** Whether a result means that a backtracker was stopped. */
  public static boolean wasStopped(Object result) {
    return result instanceof Thrown thrown
        && (thrown.type() == Oracle.GaveUp.class || thrown.type() == StackOverflowError.class);
  }

  private Object[] arguments(Call call) {
    return switch (call.op()) {
      case SPLIT, SPLIT_WITH_DELIMITERS -> new Object[] {input.apply(text), call.number(0)};
      case SPLIT_AS_STREAM -> new Object[] {input.apply(text)};
      case RESET_TO -> new Object[] {input.apply(call.string())};
      case USE_PATTERN -> new Object[] {compiler.apply(call.string())};
      case APPEND_REPLACEMENT -> new Object[] {out, call.string()};
      case APPEND_TAIL -> new Object[] {out};
      case REPLACE_ALL_BY ->
          new Object[] {(Function<MatchResult, String>) match -> match.start() + call.string()};
      case HIT_END, REQUIRE_END -> new Object[0];
      default -> call.arguments().toArray();
    };
  }

  private Object comparable(@Nullable Object result) {
    if (result == null) {
      return Special.NULL;
    } else if (result == matcher) {
      return Special.THE_MATCHER;
    } else if (result instanceof MatchResult match) {
      return groups(match);
    } else if (result instanceof Stream<?> stream) {
      return stream.map(this::comparable).toList();
    } else if (result instanceof String[] parts) {
      return List.of(parts);
    }
    return result instanceof StringBuilder ? result.toString() : result;
  }

  private static Answer groups(MatchResult match) {
    int[] bounds = new int[2 * match.groupCount() + 2];
    for (int group = 0; group <= match.groupCount(); group++) {
      bounds[2 * group] = match.start(group);
      bounds[2 * group + 1] = match.end(group);
    }
    return Answer.match(bounds);
  }
}
