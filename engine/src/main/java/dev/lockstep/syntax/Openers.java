package dev.lockstep.syntax;

import dev.lockstep.syntax.OpenGroup.Kind;
import org.jspecify.annotations.Nullable;

/** Reads what follows an opening parenthesis. */
final class Openers {
  private Openers() {}

  /** Reads a verb, a call or a backreference to its end if one is next, and else reads nothing. */
  static @Nullable Node atom(Source in, GroupTable groups, int start) {
    if (in.peek() == '*' && in.has(Feature.PERL_GROUPS)) {
      return verb(in, start);
    } else if (in.peek(1) == ':' || !in.accept('?')) {
      return null;
    } else if (in.accept("P=")) {
      in.require(Feature.PERL_GROUPS, start, "backreference");
      return References.namedBackreference(in, groups, ')', start);
    } else if (in.accept('&') || in.accept("P>")) {
      in.require(Feature.PERL_GROUPS, start, "subroutine call", "repeat the group's text");
      return References.namedCall(in, groups, ')', start);
    } else if (in.accept("R)")) {
      in.require(Feature.PERL_GROUPS, start, "recursion");
      return new Node.Call(0);
    } else if (References.isNumberNext(in)) {
      if (!in.has(Feature.PERL_GROUPS)) {
        in.takeUntil(')', start);
      }
      in.require(Feature.PERL_GROUPS, start, "subroutine call", "repeat the group's text");
      return References.numberedCall(in, groups, ')', start);
    }
    in.moveTo(start + 1);
    return null;
  }

  /** Reads up to the body of a group. Flags that have no body are applied, and give null. */
  static @Nullable OpenGroup group(Source in, GroupTable groups, int start) {
    int flags = in.flags();
    if (in.has(Feature.PERL_GROUPS) && in.accept('*')) {
      return new OpenGroup(spelledOut(in, start), start, flags);
    } else if (!in.acceptSpaced('?')) {
      return in.isOn(Flags.NO_AUTO_CAPTURE)
          ? new OpenGroup(Kind.PLAIN, start, flags)
          : capturing(in, groups.open(start), start);
    }
    OpenGroup group = marked(in, groups, start);
    if (group != null) {
      return group;
    }
    Flags.read(in, start);
    return in.take() == ':' ? new OpenGroup(Kind.PLAIN, start, flags) : null;
  }

  /** Reads the mark that tells a group's kind after {@code (?}, or nothing if flags are next. */
  private static @Nullable OpenGroup marked(Source in, GroupTable groups, int start) {
    int c = in.take();
    OpenGroup group =
        switch (c) {
          case ':' -> new OpenGroup(Kind.PLAIN, start, in.flags());
          case '>' -> new OpenGroup(Kind.ATOMIC, start, in.flags());
          case '=' -> look(in, Kind.AHEAD, start);
          case '!' -> look(in, Kind.NOT_AHEAD, start);
          case '<' -> lookbehindOrNamed(in, groups, start);
          case 'P' -> in.accept('<') ? named(in, groups, Feature.PYTHON_NAMES, '>', start) : null;
          case '\'' -> named(in, groups, Feature.PERL_GROUPS, '\'', start);
          case '|' -> branchReset(in, groups, start);
          case '(' -> conditional(in, groups, start);
          default -> null;
        };
    if (group == null && c != Source.END) {
      if (c == '#' && !in.isOn(Flags.COMMENTS)) {
        in.require(Feature.COMMENT_GROUPS, start, "comment", "remove it");
      }
      refuseUnsupported(in, c, start);
      in.moveTo(in.position() - 1);
    }
    return group;
  }

  private static OpenGroup lookbehindOrNamed(Source in, GroupTable groups, int start) {
    if (in.acceptSpaced('=')) {
      return look(in, Kind.BEHIND, start);
    } else if (in.accept('!')) {
      return look(in, Kind.NOT_BEHIND, start);
    } else if (in.has(Feature.PERL_GROUPS) && in.accept('*')) {
      throw unsupported(in, start, "non-atomic lookbehind");
    }
    return capturing(in, groups.openNamed(start, '>'), start);
  }

  private static OpenGroup named(
      Source in, GroupTable groups, Feature spelling, char delimiter, int start) {
    in.require(spelling, start, "named group", "write (?<name>...)");
    return capturing(in, groups.openNamed(start, delimiter), start);
  }

  private static OpenGroup branchReset(Source in, GroupTable groups, int start) {
    in.require(Feature.PERL_GROUPS, start, "branch reset");
    OpenGroup group = new OpenGroup(Kind.BRANCH_RESET, start, in.flags());
    group.number = groups.lastNumber();
    return group;
  }

  /** Skips the settings at the start of a PCRE pattern that say what holds anyway. */
  static void skipStartSettings(Source in) {
    while (in.accept("(*UTF)")
        || in.accept("(*LF)")
        || in.accept("(*BSR_UNICODE)")
        || in.accept("(*NO_JIT)")
        || in.accept("(*NO_AUTO_POSSESS)")
        || in.accept("(*NO_DOTSTAR_ANCHOR)")) {
      // They come in any order.
    }
  }

  private static OpenGroup capturing(Source in, int number, int start) {
    OpenGroup group = new OpenGroup(Kind.CAPTURING, start, in.flags());
    group.number = number;
    return group;
  }

  private static OpenGroup look(Source in, Kind kind, int start) {
    in.require(Feature.LOOKAROUND, start, "lookaround");
    return new OpenGroup(kind, start, in.flags());
  }

  private static OpenGroup conditional(Source in, GroupTable groups, int start) {
    in.require(Feature.PERL_GROUPS, start, "conditional");
    if (in.accept("DEFINE)")) {
      return new OpenGroup(Kind.DEFINE, start, in.flags());
    }
    OpenGroup group = new OpenGroup(Kind.CONDITIONAL, start, in.flags());
    int testStart = in.position() - 1;
    if (in.peek() != '?' && in.peek() != '*') {
      group.test = References.condition(in, groups, start);
      in.requireBacktracking(start, "conditional");
      return group;
    }
    boolean lookaround;
    if (in.accept('*')) {
      lookaround = spelledOut(in, testStart) != Kind.ATOMIC;
    } else {
      lookaround = in.accept("?=") || in.accept("?!") || in.accept("?<=") || in.accept("?<!");
    }
    if (!lookaround) {
      in.take();
      refuseUnsupported(in, in.take(), testStart);
      throw in.malformed(
          testStart, "Write a condition as a group's number or name, or a lookaround");
    }
    in.requireBacktracking(start, "conditional");
    // The parser reads the lookaround as a group of its own, and hands it over.
    in.moveTo(testStart);
    return group;
  }

  private static void refuseUnsupported(Source in, int c, int start) {
    String construct =
        switch (c) {
          case '{', '?' -> "embedded code";
          case 'C' -> "callout";
          case '[' -> "extended class";
          case '*' -> "non-atomic lookahead";
          default -> null;
        };
    if (construct != null && in.has(Feature.PERL_GROUPS)) {
      throw unsupported(in, start, construct);
    }
  }

  private static @Nullable Node verb(Source in, int start) {
    in.take();
    Node verb =
        switch (word(in)) {
          case "PRUNE" -> Node.Verb.PRUNE;
          case "SKIP" -> Node.Verb.SKIP;
          case "COMMIT" -> Node.Verb.COMMIT;
          case "FAIL", "F" -> Node.Verb.FAIL;
          default -> null;
        };
    if (verb == null) {
      in.moveTo(start + 1);
      return null;
    } else if (in.accept(':') && in.peek() != ')') {
      throw unsupported(in, start, "verb with a name");
    } else if (!in.accept(')')) {
      throw in.malformed(start, "This verb is never closed; add )");
    }
    in.requireBacktracking(start, "verb");
    return verb;
  }

  /** Reads the name and the colon of a group such as {@code (*atomic:x)}. */
  private static Kind spelledOut(Source in, int start) {
    String name = word(in);
    Kind kind =
        switch (name) {
          case "atomic" -> Kind.ATOMIC;
          case "pla", "positive_lookahead" -> Kind.AHEAD;
          case "nla", "negative_lookahead" -> Kind.NOT_AHEAD;
          case "plb", "positive_lookbehind" -> Kind.BEHIND;
          case "nlb", "negative_lookbehind" -> Kind.NOT_BEHIND;
          default -> null;
        };
    if (kind != null && in.accept(':')) {
      return kind;
    } else if (kind != null || (name.isEmpty() && in.peek() != ':')) {
      throw in.malformed(start + 1, "This quantifier has nothing to repeat; write \\* to match it");
    }
    in.accept(in.peek() == ':' ? ':' : ')');
    throw unsupported(
        in,
        start,
        switch (name) {
          case "ACCEPT", "THEN", "MARK", "" -> "verb";
          case "sr", "script_run", "asr", "atomic_script_run" -> "script run";
          default -> name.startsWith("n") ? "non-atomic lookaround" : "verb or setting";
        });
  }

  private static String word(Source in) {
    StringBuilder word = new StringBuilder();
    while (Ascii.isLetter(in.peek()) || in.peek() == '_') {
      word.append((char) in.take());
    }
    return word.toString();
  }

  private static Refusal unsupported(Source in, int start, String construct) {
    return in.unsupported(
        start,
        "The "
            + construct
            + " "
            + in.excerpt(start)
            + " is not supported; write the pattern without it");
  }
}
