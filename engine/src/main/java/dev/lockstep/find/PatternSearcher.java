package dev.lockstep.find;

import dev.lockstep.direct.Batch;
import dev.lockstep.plan.Plan;
import dev.lockstep.search.Search;
import dev.lockstep.search.Search.Mode;
import dev.lockstep.text.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The searcher of a single pattern. */
public final class PatternSearcher implements RuleSearcher {
  private final Cursor cursor;

  public PatternSearcher(Plan plan, Rules rules, boolean utf8) {
    Search search = new Search(Text.of(""), rules.limits);
    this.cursor = new Cursor(utf8 ? plan.forUtf8() : plan, rules, search);
  }

  /** Points a text at the same input as another, which keeps its own way of reading pairs. */
  static void point(Text text, Text source) {
    byte[] bytes = source.bytes();
    if (bytes != null) {
      text.set(bytes, source.offset(), source.length());
    } else {
      text.set(source.chars());
    }
  }

  @Override
  public List<Plan> plans() {
    return List.of(cursor.plan());
  }

  @Override
  public void open(Text text) {
    point(cursor.search().text(), text);
    cursor.textChanged();
  }

  @Override
  public void setRules(Rules rules) {
    cursor.setRules(rules);
  }

  @Override
  public boolean find(int from, int previousEnd) {
    if (cursor.continuesAt(from)) {
      return cursor.findAlone();
    }
    cursor.begin();
    return cursor.search(Mode.FIND, from, previousEnd);
  }

  @Override
  public boolean longestAt(int at) {
    cursor.begin();
    return cursor.search(Mode.PREFIX, at, at);
  }

  @Override
  public @Nullable Batch lendBatch() {
    return cursor.lendBatch();
  }

  @Override
  public int rule() {
    return 0;
  }

  @Override
  public Cursor cursor() {
    return cursor;
  }
}
