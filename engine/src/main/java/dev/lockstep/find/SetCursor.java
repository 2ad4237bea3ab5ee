package dev.lockstep.find;

import dev.lockstep.plan.SetPlan;
import dev.lockstep.search.Search;
import dev.lockstep.syntax.tree.Groups;
import dev.lockstep.text.Text;
import java.util.ConcurrentModificationException;
import java.util.function.Supplier;

/** A set's place in a text of chars. It moves on from a match as a {@link Cursor} does. */
public final class SetCursor {
  private final SetSearcher searcher;
  private final Text text;
  private Rules rules;

  // Long, since it passes the end after an empty match there.
  private long from;
  private int previousEnd;
  private boolean hasMatch;
  private int modifications;

  public SetCursor(SetPlan set, Rules rules, CharSequence input) {
    this.text = Text.of(input);
    this.searcher = new SetSearcher(set, rules, text);
    this.rules = rules;
  }

  public Rules rules() {
    return rules;
  }

  /** Changes the limits from the next request on. */
  @SuppressWarnings("ReferenceEquality") // The same rules again must not drop what is known.
  public void setRules(Rules newRules) {
    if (newRules != rules) {
      rules = newRules;
      searcher.setRules(newRules);
    }
  }

  /** Moves to the next match, as an operation of its own. */
  public boolean find() {
    hasMatch = false;
    searcher.begin();
    return findMore();
  }

  private boolean findMore() {
    leaveMatch();
    return from <= text.length() && searcher.findMore((int) from, previousEnd) && advance();
  }

  /** Moves to the longest match where the last ended, unless that was empty. */
  public boolean next() {
    leaveMatch();
    return from == previousEnd && searcher.longestAt(previousEnd) && advance();
  }

  private void leaveMatch() {
    hasMatch = false;
    modifications++;
  }

  private boolean advance() {
    Search match = searcher.cursor().search();
    previousEnd = match.end();
    from = match.end() > match.start() ? match.end() : match.end() + 1L;
    hasMatch = true;
    return true;
  }

  /** Replaces every match from the start of the text, in one operation. */
  public String replaceAll(Supplier<String> replacements) {
    from = 0;
    previousEnd = 0;
    searcher.open(text);
    if (!find()) {
      return text.chars().toString();
    }
    Output output = new Output.Chars(match());
    do {
      Cursor match = match();
      String replacement = ask(replacements, match);
      try {
        output.replace(match, match.replacer().template(replacement));
        match.search().checkLimits();
      } catch (RuntimeException e) {
        throw rules.blame(rules.translate(e), rule(), rule());
      }
    } while (findMore());
    output.finish(text.length());
    return output.toString();
  }

  private String ask(Supplier<String> replacements, Cursor match) {
    int before = modifications;
    String replacement;
    match.isInCallback = true;
    try {
      replacement = replacements.get();
    } finally {
      match.isInCallback = false;
    }
    if (modifications != before) {
      throw new ConcurrentModificationException("The replacer changed the matcher's state");
    }
    return replacement;
  }

  public boolean hasMatch() {
    return hasMatch;
  }

  /** The rule of the current match. */
  public int rule() {
    requireMatch();
    return searcher.rule();
  }

  /** The cursor that stands on the current match. */
  public Cursor match() {
    requireMatch();
    return searcher.cursor();
  }

  private void requireMatch() {
    if (!hasMatch) {
      throw Groups.noMatch();
    }
  }
}
