package dev.lockstep.syntax;

import dev.lockstep.syntax.source.Feature;
import dev.lockstep.syntax.source.Flags;
import dev.lockstep.syntax.source.PatternReader;
import dev.lockstep.syntax.tree.Anchor;
import dev.lockstep.syntax.tree.Node;

/** The anchors that {@code ^}, {@code $} and the boundary escapes stand for, as shared nodes. */
@SuppressWarnings("EnumOrdinal") // An EnumMap would find the constants by reflection.
final class Assertions {
  private static final Node[] NODES = nodes();

  private Assertions() {}

  static Node of(Anchor anchor) {
    return NODES[anchor.ordinal()];
  }

  static Node caret(PatternReader in) {
    if (!isMultiline(in)) {
      return of(Anchor.TEXT_START);
    } else if (in.hasEcmaScriptLines()) {
      return of(Anchor.LINE_START_ECMASCRIPT);
    }
    return of(in.hasOnlyNewlines() ? in.dialect().afterNewline() : Anchor.LINE_START);
  }

  static Node dollar(PatternReader in) {
    if (in.isOn(Flags.MULTILINE) && in.hasEcmaScriptLines()) {
      return of(Anchor.LINE_END_ECMASCRIPT);
    } else if (isMultiline(in)) {
      return of(in.hasOnlyNewlines() ? Anchor.LINE_END_UNIX : Anchor.LINE_END);
    }
    return in.has(Feature.DOLLAR_BEFORE_TERMINATOR) ? finalLineEnd(in) : of(Anchor.TEXT_END);
  }

  private static boolean isMultiline(PatternReader in) {
    return in.isOn(Flags.MULTILINE) || in.has(Feature.ALWAYS_MULTILINE);
  }

  /** Refuses a quantifier after the anchor or verb just read, if the syntax allows none. */
  static void checkQuantifier(PatternReader in) {
    if (!in.has(Feature.QUANTIFIED_ANCHORS) && Quantifier.follows(in)) {
      throw in.malformed(
          in.position(),
          "In the "
              + in.dialect()
              + " syntax an anchor or a verb takes no quantifier; remove it, or write (?:...)");
    }
  }

  static Node finalLineEnd(PatternReader in) {
    return of(in.hasOnlyNewlines() ? Anchor.FINAL_LINE_END_UNIX : Anchor.FINAL_LINE_END);
  }

  static Node wordBoundary(PatternReader in, boolean negated) {
    if (in.isOn(Flags.UCP)) {
      return of(negated ? Anchor.NOT_UCP_WORD_BOUNDARY : Anchor.UCP_WORD_BOUNDARY);
    } else if (in.hasUnicodeBoundaries()) {
      return of(negated ? Anchor.NOT_UNICODE_WORD_BOUNDARY : Anchor.UNICODE_WORD_BOUNDARY);
    } else if (in.has(Feature.MARKS_IN_WORDS) && in.options().legacyWordBoundary()) {
      return of(negated ? Anchor.NOT_LEGACY_WORD_BOUNDARY : Anchor.LEGACY_WORD_BOUNDARY);
    } else if (in.has(Feature.MARKS_IN_WORDS)) {
      return of(negated ? Anchor.NOT_WORD_BOUNDARY : Anchor.WORD_BOUNDARY);
    } else if (in.has(Feature.FOLDED_BOUNDARIES) && in.isOn(Flags.CASE_INSENSITIVE)) {
      return of(negated ? Anchor.NOT_FOLDED_WORD_BOUNDARY : Anchor.FOLDED_WORD_BOUNDARY);
    }
    return of(negated ? Anchor.NOT_ASCII_WORD_BOUNDARY : Anchor.ASCII_WORD_BOUNDARY);
  }

  private static Node[] nodes() {
    Anchor[] anchors = Anchor.values();
    Node[] nodes = new Node[anchors.length];
    for (int i = 0; i < nodes.length; i++) {
      nodes[i] = new Node.Assertion(anchors[i]);
    }
    return nodes;
  }
}
