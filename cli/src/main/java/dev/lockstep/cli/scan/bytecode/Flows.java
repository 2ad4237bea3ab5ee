package dev.lockstep.cli.scan.bytecode;

import dev.lockstep.cli.scan.bytecode.Term.Operation;
import dev.lockstep.cli.scan.usage.Call;
import dev.lockstep.cli.scan.usage.Inventory;
import dev.lockstep.cli.scan.usage.Site;
import dev.lockstep.cli.scan.usage.Usage;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What all classes together do with patterns. A field may be read before the class that writes it
 * is seen, so nothing is resolved until the end.
 */
final class Flows {
  static final class Compilation {
    final Term result;
    Term regex = Term.UNKNOWN;
    Term flags = Term.number(0);
    private final Site site;
    private final Set<Call> calls;

    private Compilation(Term result, Call call, Site site) {
      this.result = result;
      this.site = site;
      this.calls = EnumSet.of(call);
    }
  }

  private final List<Compilation> compilations = new ArrayList<>();
  private final Map<Term.Slot, List<Term>> stores = new HashMap<>();
  private final Map<Call, List<Term>> searches = new EnumMap<>(Call.class);

  /** Adds a call that compiles a pattern, with the terms of its text and flags still to come. */
  Compilation compile(Call call, Site site) {
    Compilation compilation = new Compilation(new Term.Compiled(compilations.size()), call, site);
    compilations.add(compilation);
    return compilation;
  }

  void store(Term.Slot slot, Term value) {
    stores.computeIfAbsent(slot, unused -> new ArrayList<>()).add(value);
  }

  void search(Term pattern, Call call) {
    searches.computeIfAbsent(call, unused -> new ArrayList<>()).add(pattern);
  }

  void addTo(Inventory inventory) {
    searches.forEach(this::traceBack);
    Constants constants = new Constants(stores);
    for (Compilation compilation : compilations) {
      if (compilation.calls.size() > 1) {
        compilation.calls.remove(Call.COMPILE);
      }
      Constants.Values regexes = constants.of(compilation.regex);
      Constants.Values flags = constants.of(compilation.flags);
      if (regexes.open() || flags.open()) {
        inventory.addVariableCall();
      }
      for (String regex : regexes.known()) {
        for (int flag : flags.numbers()) {
          for (Call call : compilation.calls) {
            inventory.add(new Usage(regex, flag, call), compilation.site);
          }
        }
      }
    }
  }

  /** Gives a call to each compilation whose pattern can reach one of these terms. */
  private void traceBack(Call call, List<Term> patterns) {
    Deque<Term> pending = new ArrayDeque<>(patterns);
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    while (!pending.isEmpty()) {
      Term term = pending.pop();
      List<Term> sources = List.of();
      if (term instanceof Term.Compiled compiled) {
        compilations.get(compiled.call()).calls.add(call);
      } else if (term instanceof Term.Slot slot) {
        sources = stores.getOrDefault(slot, List.of());
      } else if (term instanceof Term.Computed choice && choice.operation() == Operation.EITHER) {
        sources = choice.operands();
      }
      if (seen.add(sources)) {
        pending.addAll(sources);
      }
    }
  }
}
