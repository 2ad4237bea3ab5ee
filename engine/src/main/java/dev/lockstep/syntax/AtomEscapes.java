package dev.lockstep.syntax;

import dev.lockstep.syntax.chars.LineBreaks;
import dev.lockstep.syntax.chars.NamedClass;
import dev.lockstep.syntax.source.Dialect;
import dev.lockstep.syntax.source.Feature;
import dev.lockstep.syntax.source.PatternReader;
import dev.lockstep.syntax.tree.Anchor;
import dev.lockstep.syntax.tree.Graphemes;
import dev.lockstep.syntax.tree.Node;
import org.jspecify.annotations.Nullable;

/** Reads the escapes that have a meaning only outside a class. */
final class AtomEscapes {
  private AtomEscapes() {}

  /** Reads the escape after a backslash if it is one of these, and else reads nothing. */
  static @Nullable Node read(PatternReader in, GroupTable groups) {
    int start = in.position() - 1;
    int c = in.take();
    Node node =
        in.has(Feature.ONIGURUMA_TOKENS)
            ? oniguruma(in, groups, c, start)
            : common(in, groups, c, start);
    if (node == null) {
      in.moveTo(start + 1);
    }
    return node;
  }

  private static @Nullable Node oniguruma(PatternReader in, GroupTable groups, int c, int start) {
    return switch (c) {
      case 'A', 'z', 'b', 'B' -> common(in, groups, c, start);
      case 'Z', 'G', 'R', 'X' -> extended(in, c);
      case 'K' -> new Node.Keep();
      default -> OnigGroups.reference(in, groups, c, start);
    };
  }

  private static @Nullable Node common(PatternReader in, GroupTable groups, int c, int start) {
    return switch (c) {
      case 'A' -> Assertions.of(Anchor.TEXT_START);
      case 'z' -> Assertions.of(Anchor.TEXT_END);
      case 'b', 'B' -> boundary(in, c == 'B', start);
      case 'Z', 'G', 'R', 'X' -> {
        in.require(Feature.EXTENDED_ESCAPES, start, "escape");
        yield extended(in, c);
      }
      case 'K', 'C' -> {
        in.require(Feature.KEEP_AND_CODE_UNIT, start, "escape");
        yield c == 'K' ? new Node.Keep() : new Node.CodeUnit();
      }
      case 'N' ->
          in.has(Feature.PERL_ESCAPES) && (in.peek() != '{' || Quantifier.isNext(in))
              ? NamedClass.notNewline()
              : null;
      case 'g' -> References.afterG(in, groups, start);
      case 'k' -> References.afterK(in, groups, start);
      case '1', '2', '3', '4', '5', '6', '7', '8', '9' -> References.afterDigit(in, groups, start);
      default -> null;
    };
  }

  private static Node extended(PatternReader in, int letter) {
    return switch (letter) {
      case 'Z' -> Assertions.finalLineEnd(in);
      case 'G' -> Assertions.of(Anchor.PREVIOUS_END);
      case 'R' -> in.has(Feature.DIVISIBLE_LINE_BREAK) ? LineBreaks.DIVISIBLE : LineBreaks.WHOLE;
      default -> Graphemes.cluster();
    };
  }

  private static Node boundary(PatternReader in, boolean negated, int start) {
    if (in.dialect() == Dialect.PERL && in.peek() == '{') {
      throw in.unsupported(
          start, "Unicode boundaries such as \\b{wb} are not supported; write \\b, or use \\X");
    } else if (in.has(Feature.JAVA_ESCAPES)
        && !negated
        && in.peekSpaced() == '{'
        && in.accept("{g")) {
      if (!in.acceptSpaced('}')) {
        throw in.malformed(start, "Unknown boundary; write \\b{g} for that of a grapheme cluster");
      }
      return Graphemes.boundary();
    }
    return Assertions.wordBoundary(in, negated);
  }
}
