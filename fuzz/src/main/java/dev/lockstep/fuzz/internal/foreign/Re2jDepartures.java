package dev.lockstep.fuzz.internal.foreign;

import dev.lockstep.Syntax;
import dev.lockstep.fuzz.Case;
import dev.lockstep.fuzz.Engine.Answer;
import dev.lockstep.fuzz.internal.Trees;
import dev.lockstep.fuzz.internal.generate.CaseKinds;
import dev.lockstep.fuzz.internal.generate.Variants;
import dev.lockstep.fuzz.internal.oracle.Request;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.syntax.tree.Tree;
import dev.lockstep.unicode.CaseFolding;
import dev.lockstep.unicode.CodePointSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Recognises the known ways in which RE2/J departs from Lockstep's RE2 syntax. */
final class Re2jDepartures {
  private static final Pattern PROPERTY = Pattern.compile("\\\\[pP](\\{[^}]*}|.)");

  private static final CodePointSet NEVER_FOLDED = CodePointSet.range(0x1C80, 0x1C88);
  private static final Pattern INLINE_FOLDING = Pattern.compile("\\(\\?[imsU]*i");
  private static final Pattern HIGH_RANGE_END =
      Pattern.compile("-(\\\\x\\{\\p{XDigit}{4}|\\\\?[^\\x00-\\x{1C7F}])");

  private Re2jDepartures() {}

  /** RE2/J never finishes folding a range that holds U+1C80, and cannot be stopped. */
  static boolean mayHang(String regex, int flags) {
    return mayFold(regex, flags) && HIGH_RANGE_END.matcher(regex).find();
  }

  static Optional<String> of(Case c, Answer theirs, Answer ours) {
    if (ours.equals(Answer.REFUSED)) {
      return when(CaseKinds.tree(withoutQuantifiedFlags(c)) != null, "accepts-quantified-flags");
    } else if (theirs.equals(Answer.REFUSED)) {
      return whyRefused(c);
    }
    Tree tree = Objects.requireNonNull(CaseKinds.tree(c));
    return when(differsInDroppedGroupsOnly(tree, theirs, ours), "group-under-zero-count")
        .or(() -> when(splitsPair(c.text(), theirs), "half-of-pair"))
        .or(() -> when(readsPropertyOtherwise(c, "") || foldsOtherwise(c), "older-unicode"))
        .or(
            () ->
                when(
                    mayFold(c.regex(), c.flags()) && readsPropertyOtherwise(c, "(?i)"),
                    "property-case-folding"))
        .or(() -> when(hasEmptyLoop(tree) && startAlike(theirs, ours), "empty-iteration"));
  }

  private static Optional<String> when(boolean recognised, String kind) {
    return recognised ? Optional.of(kind) : Optional.empty();
  }

  private static Case withoutQuantifiedFlags(Case c) {
    return Variants.withRegex(
        c, c.regex().replaceAll("(\\(\\?[-imsU]*\\)|\\\\Q\\\\E)(?=[*+?{])", "$1a"));
  }

  /** Takes each known cause out of the pattern in turn, until RE2/J accepts it. */
  private static Optional<String> whyRefused(Case c) {
    String regex = c.regex().replaceAll("\\{(?=[*+?]|\\{\\d)", "a");
    if (accepts(regex)) {
      return Optional.of("refuses-quantified-brace");
    }
    regex = PROPERTY.matcher(regex).replaceAll(name -> accepts(name.group()) ? "$0" : "\\\\pL");
    if (accepts(regex)) {
      return Optional.of("refuses-property-name");
    }
    regex = regex.replaceAll("\\[:(?!\\^?[a-z]+:])", "[;");
    if (accepts(regex)) {
      return Optional.of("refuses-bracket-and-colon");
    }
    regex = regex.replace("(?>", "(?:");
    if (accepts(regex)) {
      return Optional.of("refuses-atomic-group");
    }
    return when(
        accepts(regex.replaceAll("(?<=[{,])\\d{4,5}(?=[,}])", "1000")), "refuses-large-count");
  }

  private static boolean accepts(String regex) {
    try {
      return com.google.re2j.Pattern.compile(regex).groupCount() >= 0;
    } catch (com.google.re2j.PatternSyntaxException refusal) {
      return false;
    }
  }

  /** RE2/J reports some groups under {@code {0}} as 0-0. */
  private static boolean differsInDroppedGroupsOnly(Tree tree, Answer theirs, Answer ours) {
    Set<Integer> live = new HashSet<>(List.of(0));
    addLiveGroups(tree.root(), live);
    return theirs.bounds().size() == ours.bounds().size()
        && live.stream()
            .allMatch(
                group ->
                    theirs
                        .bounds()
                        .subList(2 * group, 2 * group + 2)
                        .equals(ours.bounds().subList(2 * group, 2 * group + 2)));
  }

  private static void addLiveGroups(Node node, Set<Integer> live) {
    if (node instanceof Node.Group group) {
      live.add(group.number());
    }
    if (!(node instanceof Node.Repeat repeat && repeat.max() == 0)) {
      node.children().forEach(child -> addLiveGroups(child, live));
    }
  }

  /** Its search for a literal prefix finds a lone surrogate inside a pair. */
  private static boolean splitsPair(String text, Answer theirs) {
    return theirs.bounds().stream().anyMatch(Request.find(text, 0)::splitsPair);
  }

  /** Whether the two disagree about a property of the pattern on a character of the text. */
  private static boolean readsPropertyOtherwise(Case c, String flags) {
    for (MatchResult property : PROPERTY.matcher(c.regex()).results().toList()) {
      String regex = flags + property.group();
      Tree tree = Trees.parse(Syntax.RE2, regex, 0);
      if (tree != null && accepts(regex) && tree.root() instanceof Node.Chars ours) {
        com.google.re2j.Pattern theirs = com.google.re2j.Pattern.compile(regex);
        if (c.text()
            .codePoints()
            .anyMatch(one -> ours.set().contains(one) != theirs.matches(Character.toString(one)))) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether the text holds a character with a case variant that RE2/J does not know of. */
  private static boolean foldsOtherwise(Case c) {
    return mayFold(c.regex(), c.flags())
        && c.text().codePoints().anyMatch(Re2jDepartures::hasUnknownVariant);
  }

  private static boolean hasUnknownVariant(int codePoint) {
    CodePointSet variants = CaseFolding.simple(CodePointSet.of(codePoint));
    if (variants.size() == 1) {
      return false;
    } else if (NEVER_FOLDED.contains(codePoint)) {
      return true;
    }
    com.google.re2j.Pattern theirs =
        com.google.re2j.Pattern.compile("(?i)" + Character.toString(codePoint));
    return IntStream.range(0, variants.rangeCount())
        .flatMap(range -> IntStream.rangeClosed(variants.first(range), variants.last(range)))
        .anyMatch(variant -> !theirs.matches(Character.toString(variant)));
  }

  private static boolean mayFold(String regex, int flags) {
    return (flags & Pattern.CASE_INSENSITIVE) != 0 || INLINE_FOLDING.matcher(regex).find();
  }

  private static boolean hasEmptyLoop(Tree tree) {
    return tree.facts().has(Facts.HAS_EMPTY_LOOP);
  }

  /** Which path is preferred cannot change where the first match starts. */
  private static boolean startAlike(Answer theirs, Answer ours) {
    return theirs.kind() == ours.kind() && theirs.bounds().get(0).equals(ours.bounds().get(0));
  }
}
