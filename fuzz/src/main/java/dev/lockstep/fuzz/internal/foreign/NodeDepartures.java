package dev.lockstep.fuzz.internal.foreign;

import dev.lockstep.PatternSyntaxException;
import dev.lockstep.Syntax;
import dev.lockstep.fuzz.Case;
import dev.lockstep.fuzz.Engine.Answer;
import dev.lockstep.fuzz.internal.generate.CaseKinds;
import dev.lockstep.fuzz.internal.generate.Variants;
import dev.lockstep.fuzz.internal.oracle.Request;
import dev.lockstep.fuzz.internal.trial.TunedPattern;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.syntax.tree.Tree;
import dev.lockstep.unicode.CodePointSet;
import dev.lockstep.unicode.Properties;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The known differences between Node.js 24 and Lockstep's ECMAScript syntaxes.
 *
 * <p>For example, V8 accepts {@code (?<n>)(?:|(?<n>))}, matches {@code \B} between the halves of a
 * pair, and does not match a k with the Kelvin sign inside {@code (?i:...)}.
 */
final class NodeDepartures {
  private static final CodePointSet UNASSIGNED = Objects.requireNonNull(Properties.category("Cn"));
  private static final Pattern NAMED_GROUP = Pattern.compile("\\(\\?<([^=!>][^>]*)>");
  private static final Pattern CASE_MODIFIER = Pattern.compile("\\(\\?[-ms]*i[-ms]*:");
  private static final Pattern ASTRAL_RANGE = Pattern.compile("-\\\\?[^\\x00-\\uFFFF]");

  /** A lower case letter in Unicode 16, and without case in 17. */
  private static final int RECLASSIFIED = 0x295;

  private NodeDepartures() {}

  static Optional<String> of(Dispute dispute) {
    PatternSyntaxException refusal = new TunedPattern(dispute.source(), "default").refusal();
    if (refusal != null && refusal.reason() == PatternSyntaxException.Reason.REPEAT_TOO_LARGE) {
      return Optional.of("size-limit");
    } else if (refusal != null) {
      return Optional.of("shared-name").filter(kind -> sharesNameOnOnePath(dispute.source()));
    } else if (dispute.theirs().equals(Answer.REFUSED)) {
      return Optional.of("astral-range").filter(kind -> hasAstralRange(dispute));
    } else if (dispute.source().syntax() != Syntax.ECMASCRIPT && startsInsidePair(dispute)) {
      return Optional.of("start-inside-pair");
    } else if (endsWithoutNewCharacters(dispute)) {
      return Optional.of("newer-unicode");
    }
    return Optional.of("case-modifier").filter(kind -> endsWithoutModifiers(dispute));
  }

  /** V8 accepts some groups of one name that a match can both pass, which is an early error. */
  private static boolean sharesNameOnOnePath(Case source) {
    Map<String, List<String>> renamed = new HashMap<>();
    String distinct =
        NAMED_GROUP
            .matcher(source.regex())
            .replaceAll(
                group -> {
                  List<String> names =
                      renamed.computeIfAbsent(group.group(1), unused -> new ArrayList<>());
                  names.add(group.group(1) + "_".repeat(names.size()));
                  return Matcher.quoteReplacement("(?<" + names.get(names.size() - 1) + ">");
                });
    Tree tree = CaseKinds.tree(Variants.withRegex(source, distinct));
    return tree != null
        && renamed.values().stream()
            .map(
                names ->
                    names.stream().map(name -> tree.groupNumbers().getOrDefault(name, 0)).toList())
            .anyMatch(numbers -> mostOnOnePath(tree.root(), numbers) > 1);
  }

  private static int mostOnOnePath(Node node, List<Integer> groups) {
    IntStream parts = node.children().stream().mapToInt(child -> mostOnOnePath(child, groups));
    int own = node instanceof Node.Group group && groups.contains(group.number()) ? 1 : 0;
    return node instanceof Node.Alternation ? parts.max().orElseThrow() : own + parts.sum();
  }

  /** Whether the two agree once the text has no character that Unicode 17 added or moved. */
  private static boolean endsWithoutNewCharacters(Dispute dispute) {
    StringBuilder older = new StringBuilder();
    for (int c : dispute.text().codePoints().toArray()) {
      boolean isNew = UNASSIGNED.contains(c) || c == RECLASSIFIED;
      older.appendCodePoint(!isNew ? c : Character.isBmpCodePoint(c) ? 0xE000 : 0xF0000);
    }
    return !dispute.text().contentEquals(older)
        && dispute.isSettledOn(Variants.withText(dispute.source(), older.toString()));
  }

  /** Where a modifier changes {@code i}, V8 folds some characters by the flag of the pattern. */
  private static boolean endsWithoutModifiers(Dispute dispute) {
    if (!CASE_MODIFIER.matcher(dispute.regex()).find()) {
      return false;
    }
    boolean unicode = dispute.source().syntax() == Syntax.ECMASCRIPT_UNICODE;
    Case plain =
        Variants.withRegex(
            dispute.source(), new FlaglessSource(unicode).of(dispute.tree().root()), 0);
    return dispute.theirAnswer(plain, dispute.from()).equals(dispute.ours());
  }

  /**
   * By unit, a range up to an astral character may run backward. Lockstep then reads code points.
   */
  private static boolean hasAstralRange(Dispute dispute) {
    String forward = ASTRAL_RANGE.matcher(dispute.regex()).replaceAll("-\uFFFF");
    return dispute.source().syntax() == Syntax.ECMASCRIPT
        && !dispute.tree().matchesUnits()
        && !dispute
            .theirAnswer(Variants.withRegex(dispute.source(), forward), 0)
            .equals(Answer.REFUSED);
  }

  /** Even with the u flag, V8 tries a start between the halves of a pair, where nothing matches. */
  private static boolean startsInsidePair(Dispute dispute) {
    if (dispute.theirs().kind() != Answer.Kind.MATCH) {
      return false;
    }
    int start = dispute.theirs().bounds().get(0);
    return Request.find(dispute.text(), 0).splitsPair(start)
        && dispute.isSettledOn(dispute.source(), start + 1);
  }
}
