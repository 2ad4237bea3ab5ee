package dev.lockstep.cli.scan.finding;

import dev.lockstep.Matcher;
import dev.lockstep.Pattern;
import dev.lockstep.syntax.tree.Node;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Where the repeats of a tree stand in its pattern, which the tree does not keep. A rough scan
 * lists the quantifiers, and is believed only if their counts are those of the tree, in the same
 * order.
 */
final class WrittenRepeats {
  private static final Pattern TOKEN =
      Pattern.compile(
          """
            (?<quantifier> (?: [*+?] | \\{ (?<min>\\d{1,9}) (?<comma>,(?<max>\\d{1,9})?)? } ) [?+]? )
          | \\(\\? (?<on>[a-zA-Z]*) (?:-(?<off>[a-zA-Z]*))? [:)]
          | \\( (?: \\? (?: <?[=!] | > | <\\w+> ) )?
          | \\[\\^?]?
          | \\\\ (?: Q.*?(?:\\\\E|\\z) | [pPxN]\\{[^}]*} | b\\{g} | k<\\w+> | [pPc]. | x.. | u.{4}
                   | 0[0-7]{1,3} | . )
          | .
          """,
          Pattern.COMMENTS | Pattern.DOTALL);

  /** An atom and its quantifier, which begins at {@code quantifier}. */
  record Written(Span span, int quantifier, int min, int max) {}

  private record OpenGroup(int start, boolean hadComments) {}

  private final IdentityHashMap<Node.Repeat, Written> places = new IdentityHashMap<>();

  WrittenRepeats(String regex, int flags, Node root) {
    List<Node.Repeat> repeats = new ArrayList<>();
    collect(root, repeats);
    List<Written> written = scan(regex, (flags & Pattern.COMMENTS) != 0);
    boolean agree = repeats.size() == written.size();
    for (int i = 0; agree && i < repeats.size(); i++) {
      Node.Repeat repeat = repeats.get(i);
      agree = repeat.min() == written.get(i).min() && repeat.max() == written.get(i).max();
      places.put(repeat, written.get(i));
    }
    if (!agree) {
      places.clear();
    }
  }

  Optional<Written> of(Node.Repeat repeat) {
    return Optional.ofNullable(places.get(repeat));
  }

  /** The spans to mark, in order. Of a repeat around another, only the quantifier is marked. */
  List<Span> marks(Set<Node.Repeat> repeats) {
    List<Written> all = repeats.stream().flatMap(repeat -> of(repeat).stream()).toList();
    return all.stream()
        .map(
            outer ->
                all.stream().anyMatch(inner -> outer.span().encloses(inner.span()))
                    ? new Span(outer.quantifier(), outer.span().end())
                    : outer.span())
        .sorted(Comparator.comparingInt(Span::start))
        .toList();
  }

  /** Lists the repeats that can go round, in the order in which their quantifiers are written. */
  private static void collect(Node node, List<Node.Repeat> repeats) {
    node.children().forEach(child -> collect(child, repeats));
    if (node instanceof Node.Repeat repeat && repeat.max() > 1) {
      repeats.add(repeat);
    }
  }

  private static List<Written> scan(String regex, boolean startsWithComments) {
    List<Written> found = new ArrayList<>();
    Deque<OpenGroup> open = new ArrayDeque<>();
    Matcher token = TOKEN.matcher(regex);
    boolean comments = startsWithComments;
    int classDepth = 0;
    int atom = 0;
    for (int at = 0; at < regex.length() && token.region(at, regex.length()).lookingAt(); ) {
      char first = regex.charAt(at);
      int end = token.end();
      if (comments && first == '#') {
        int lineEnd = regex.indexOf('\n', at);
        end = lineEnd < 0 ? regex.length() : lineEnd;
      } else if (classDepth > 0) {
        classDepth += first == '[' ? 1 : first == ']' ? -1 : 0;
        end = first == '[' || first == '\\' ? end : at + 1;
      } else if (token.group("quantifier") != null) {
        found.add(written(atom, token, first));
      } else if (first == '(') {
        if (regex.charAt(end - 1) != ')') {
          open.push(new OpenGroup(at, comments));
        }
        comments = (comments || hasX(token, "on")) && !hasX(token, "off");
      } else if (first == ')' && !open.isEmpty()) {
        atom = open.element().start();
        comments = open.pop().hadComments();
      } else if (!comments || !Character.isWhitespace(first)) {
        atom = at;
        classDepth = first == '[' ? 1 : 0;
      }
      at = end;
    }
    found.removeIf(written -> written.max() <= 1);
    return found;
  }

  private static boolean hasX(Matcher token, String group) {
    String letters = token.group(group);
    return letters != null && letters.contains("x");
  }

  private static Written written(int atom, Matcher token, char first) {
    int min = first == '+' ? 1 : 0;
    int max = first == '?' ? 1 : Node.UNBOUNDED;
    String least = token.group("min");
    if (least != null) {
      String most = token.group("max");
      min = Integer.parseInt(least);
      max = most != null ? Integer.parseInt(most) : token.group("comma") == null ? min : max;
    }
    return new Written(new Span(atom, token.end()), token.start(), min, max);
  }
}
