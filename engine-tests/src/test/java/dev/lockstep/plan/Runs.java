package dev.lockstep.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.bytecode.Generator;
import dev.lockstep.fuzz.internal.oracle.Oracle;
import dev.lockstep.fuzz.internal.oracle.Request;
import dev.lockstep.search.Search;
import dev.lockstep.syntax.Parser;
import dev.lockstep.syntax.source.ParseOptions;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Tree;
import dev.lockstep.text.Budget;
import dev.lockstep.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** Drives a plan without the public API. */
final class Runs {
  private Runs() {}

  static Tree parse(String regex) {
    return Parser.parse(regex, 0, ParseOptions.DEFAULTS);
  }

  static Search search(CharSequence text) {
    return new Search(Text.of(text), new Budget(Budget.Limits.NONE));
  }

  /**
   * Other tests leave dead classes behind, which fill the JVM's budget until they are collected.
   */
  static void makeRoomForCode() {
    for (int i = 0; i < 100 && !Generator.hasRoom(); i++) {
      System.gc();
    }
  }

  /** The slots of the answer to the search's request, or null. */
  static int[] answer(Plan plan, Search search) {
    if (!plan.search(search)) {
      return null;
    }
    int start = search.start();
    int end = search.end();
    int[] slots = plan.groups(search).clone();
    assertThat(slots).startsWith(plan.tree().facts().has(Facts.HAS_KEEP) ? slots[0] : start, end);
    return slots;
  }

  static List<String> transcript(Plan plan, Search search) {
    return transcript(search, request -> answer(plan, request));
  }

  static List<String> expectedTranscript(Tree tree, Search search) {
    return transcript(search, request -> Oracle.search(tree, Request.of(request)));
  }

  /** The answers of a find loop, and then of both anchored modes, on one search. */
  static List<String> transcript(Search search, Function<Search, int[]> engine) {
    List<String> answers = new ArrayList<>();
    int from = search.regionStart();
    int previousEnd = from;
    while (from <= search.regionEnd()) {
      search.request(Search.Mode.FIND, from, previousEnd);
      int[] slots = engine.apply(search);
      answers.add(Arrays.toString(slots));
      if (slots == null) {
        break;
      }
      previousEnd = slots[1];
      from = slots[0] == slots[1] || slots[1] == from ? slots[1] + 1 : slots[1];
      // As in the API, no search starts inside a character of UTF-8.
      while (search.text().isUtf8() && search.text().splitsCharacter(from)) {
        from++;
      }
    }
    for (Search.Mode mode : List.of(Search.Mode.PREFIX, Search.Mode.WHOLE)) {
      search.request(mode, search.regionStart(), previousEnd);
      answers.add(mode + Arrays.toString(engine.apply(search)));
    }
    return answers;
  }

  /** Runs a find loop to its end, and returns the number of matches. */
  static int findAll(Plan plan, Search search, boolean asksForGroups) {
    int count = 0;
    int previousEnd = 0;
    for (int from = 0; from <= search.regionEnd(); count++) {
      search.request(Search.Mode.FIND, from, previousEnd);
      if (!plan.search(search)) {
        break;
      } else if (asksForGroups) {
        plan.groups(search);
      }
      previousEnd = search.end();
      from = search.end() + (search.start() == search.end() ? 1 : 0);
    }
    return count;
  }
}
