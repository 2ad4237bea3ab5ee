package dev.lockstep.cli.scan.bytecode;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;

/** Finds the class that declares a field, since code names an inherited one by the heir. */
final class Inheritance {
  /** Real classes have far fewer ancestors, and damaged ones can be their own. */
  private static final int MAX_ANCESTORS = 100;

  private final Map<String, List<String>> parents = new HashMap<>();
  private final Set<Term.Slot> declared = new HashSet<>();

  void add(ClassNode type) {
    List<String> names = new ArrayList<>(type.interfaces);
    names.add(type.superName);
    names.removeIf(name -> name == null || name.startsWith("java/"));
    if (!names.isEmpty()) {
      parents.put(type.name, names.stream().map(String::intern).toList());
    }
    for (FieldNode field : type.fields) {
      if (RegexApi.isTextOrFlags(field.desc) || RegexApi.carriesPattern(field.desc)) {
        declared.add(MethodTerms.field(type.name, field.name));
      }
    }
  }

  /** The slot itself, unless it is an inherited field. */
  Term.Slot declarationOf(Term.Slot slot) {
    Deque<String> owners = new ArrayDeque<>(List.of(slot.owner()));
    for (int seen = 0; seen < MAX_ANCESTORS && !owners.isEmpty(); seen++) {
      String owner = owners.remove();
      Term.Slot candidate = new Term.Slot(owner, slot.member());
      if (declared.contains(candidate)) {
        return candidate;
      }
      parents.getOrDefault(owner, List.of()).stream().limit(MAX_ANCESTORS).forEach(owners::add);
    }
    return slot;
  }
}
