package dev.lockstep.syntax;

import dev.lockstep.syntax.OpenGroup.Kind;
import dev.lockstep.syntax.source.Feature;
import dev.lockstep.syntax.source.Flags;
import dev.lockstep.syntax.source.PatternReader;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.text.Ascii;
import org.jspecify.annotations.Nullable;

/** Reads what follows an opening parenthesis. */
final class Openers {
  private Openers() {}

  /** Reads a verb, a call or a backreference to its end if one is next, and else reads nothing. */
  static @Nullable Node atom(PatternReader in, GroupTable groups, int start) {
    boolean possible =
        in.peek() != '?'
            ? in.peek() == '*'
            : switch (in.peek(1)) {
              case 'P', '&', 'R' -> true;
              case '+', '-' -> Ascii.isDigit(in.peek(2));
              default -> Ascii.isDigit(in.peek(1));
            };
    return possible ? PerlOpeners.atom(in, groups, start) : null;
  }

  /** Reads up to the body of a group. Flags that have no body are applied, and give null. */
  static @Nullable OpenGroup group(PatternReader in, GroupTable groups, int start) {
    int flags = in.flags();
    if (in.has(Feature.PERL_GROUPS) && in.accept('*')) {
      return new OpenGroup(PerlOpeners.spelledOut(in, start), start, flags);
    } else if (!in.acceptSpaced('?')) {
      return in.isOn(Flags.NO_AUTO_CAPTURE) || groups.capturesOnlyNames()
          ? new OpenGroup(Kind.PLAIN, start, flags)
          : capturing(in, groups.open(start), start);
    }
    OpenGroup own = in.has(Feature.ONIGURUMA_TOKENS) ? OnigGroups.opener(in, groups, start) : null;
    OpenGroup group = own != null ? own : marked(in, groups, start);
    if (group != null) {
      return group;
    }
    if (in.has(Feature.ECMASCRIPT_TOKENS)) {
      Flags.readModifiers(in, start);
    } else {
      Flags.read(in, start);
    }
    if (in.take() == ':') {
      return new OpenGroup(Kind.PLAIN, start, flags);
    }
    return in.has(Feature.FLAGS_OPEN_GROUP) ? new OpenGroup(Kind.FLAG_SCOPE, start, flags) : null;
  }

  /** Reads the mark that tells a group's kind after {@code (?}, or nothing if flags are next. */
  private static @Nullable OpenGroup marked(PatternReader in, GroupTable groups, int start) {
    int c = in.take();
    OpenGroup group =
        switch (c) {
          case ':' -> new OpenGroup(Kind.PLAIN, start, in.flags());
          case '>' -> atomic(in, start);
          case '=' -> look(in, Kind.AHEAD, start);
          case '!' -> look(in, Kind.NOT_AHEAD, start);
          case '<' -> lookbehindOrNamed(in, groups, start);
          case 'P' -> in.accept('<') ? named(in, groups, Feature.PYTHON_NAMES, '>', start) : null;
          case '\'' -> named(in, groups, Feature.PERL_GROUPS, '\'', start);
          case '|' -> PerlOpeners.branchReset(in, groups, start);
          case '(' -> PerlOpeners.conditional(in, groups, start);
          default -> null;
        };
    if (group == null && c != PatternReader.END) {
      if (c == '#' && !in.isOn(Flags.COMMENTS)) {
        in.require(Feature.COMMENT_GROUPS, start, "comment", "remove it");
      }
      if (in.has(Feature.PERL_GROUPS)) {
        PerlOpeners.refuseUnsupported(in, c, start);
      }
      in.moveTo(in.position() - 1);
    }
    return group;
  }

  private static OpenGroup lookbehindOrNamed(PatternReader in, GroupTable groups, int start) {
    if (in.acceptSpaced('=')) {
      return look(in, Kind.BEHIND, start);
    } else if (in.accept('!')) {
      return look(in, Kind.NOT_BEHIND, start);
    } else if (in.has(Feature.PERL_GROUPS) && in.accept('*')) {
      throw PerlOpeners.unsupported(in, start, "non-atomic lookbehind");
    }
    return capturing(in, groups.openNamed(start, '>'), start);
  }

  private static OpenGroup named(
      PatternReader in, GroupTable groups, Feature spelling, char delimiter, int start) {
    in.require(spelling, start, "named group", "write (?<name>...)");
    return capturing(in, groups.openNamed(start, delimiter), start);
  }

  static OpenGroup capturing(PatternReader in, int number, int start) {
    OpenGroup group = new OpenGroup(Kind.CAPTURING, start, in.flags());
    group.number = number;
    return group;
  }

  private static OpenGroup atomic(PatternReader in, int start) {
    in.require(Feature.ATOMIC_GROUPS, start, "atomic group");
    return new OpenGroup(Kind.ATOMIC, start, in.flags());
  }

  private static OpenGroup look(PatternReader in, Kind kind, int start) {
    in.require(Feature.LOOKAROUND, start, "lookaround");
    return new OpenGroup(kind, start, in.flags());
  }
}
