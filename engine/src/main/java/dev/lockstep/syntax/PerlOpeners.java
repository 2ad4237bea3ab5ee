package dev.lockstep.syntax;

import dev.lockstep.syntax.OpenGroup.Kind;
import dev.lockstep.syntax.source.Feature;
import dev.lockstep.syntax.source.Flags;
import dev.lockstep.syntax.source.PatternReader;
import dev.lockstep.syntax.source.Refusal;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.text.Ascii;
import org.jspecify.annotations.Nullable;

/** Reads what only Perl and PCRE have after an opening parenthesis. */
final class PerlOpeners {
  private PerlOpeners() {}

  /** As {@link Openers#atom}. */
  static @Nullable Node atom(PatternReader in, GroupTable groups, int start) {
    if (in.peek() == '*' && in.has(Feature.PERL_GROUPS)) {
      return verb(in, start);
    } else if (!in.accept('?')) {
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

  static OpenGroup branchReset(PatternReader in, GroupTable groups, int start) {
    in.require(Feature.PERL_GROUPS, start, "branch reset");
    OpenGroup group = new OpenGroup(Kind.BRANCH_RESET, start, in.flags());
    group.number = groups.lastNumber();
    return group;
  }

  /** Reads the settings at the start of a PCRE pattern. All but one say what holds anyway. */
  static void readStartSettings(PatternReader in) {
    while (true) {
      if (in.accept("(*UCP)")) {
        in.setFlags(in.flags() | Flags.UCP);
      } else if (!(in.accept("(*UTF)")
          || in.accept("(*UTF8)")
          || in.accept("(*LF)")
          || in.accept("(*BSR_UNICODE)")
          || in.accept("(*NO_JIT)")
          || in.accept("(*NO_AUTO_POSSESS)")
          || in.accept("(*NO_DOTSTAR_ANCHOR)"))) {
        return;
      }
    }
  }

  static OpenGroup conditional(PatternReader in, GroupTable groups, int start) {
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

  static void refuseUnsupported(PatternReader in, int c, int start) {
    String construct =
        switch (c) {
          case '{', '?' -> "embedded code";
          case 'C' -> "callout";
          case '[' -> "extended class";
          case '*' -> "non-atomic lookahead";
          default -> null;
        };
    if (construct != null) {
      throw unsupported(in, start, construct);
    }
  }

  private static @Nullable Node verb(PatternReader in, int start) {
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
  static Kind spelledOut(PatternReader in, int start) {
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

  private static String word(PatternReader in) {
    StringBuilder word = new StringBuilder();
    while (Ascii.isLetter(in.peek()) || in.peek() == '_') {
      word.append((char) in.take());
    }
    return word.toString();
  }

  static Refusal unsupported(PatternReader in, int start, String construct) {
    return in.unsupported(
        start,
        "The "
            + construct
            + " "
            + in.excerpt(start)
            + " is not supported; write the pattern without it");
  }
}
