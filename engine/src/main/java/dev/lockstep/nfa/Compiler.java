package dev.lockstep.nfa;

import static dev.lockstep.nfa.Program.NONE;

import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.syntax.tree.Tree;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Thompson's construction, from the top down. Every node knows its size, so its states get a fixed
 * range that starts with its entry, its successor is known before it is written, and nothing is
 * patched afterwards.
 */
final class Compiler {
  private record Task(Node node, int at, int next, int depth, int group, int scope) {}

  private final Tree tree;
  private final Node root;
  private final boolean keepsNodes;
  private final ProgramBuffer code;
  private final ArrayDeque<Task> pending = new ArrayDeque<>();
  // Of the states being written.
  private int depth;
  private int group;
  private int scope;

  /** The root is that of the tree, or a rewrite of it that the program must not keep alive. */
  @SuppressWarnings("ReferenceEquality") // Nodes are told apart by identity.
  Compiler(Tree tree, Node root) {
    this.tree = tree;
    this.root = root;
    this.keepsNodes = root == tree.root();
    int size = size(root) + 1;
    for (Map.Entry<Integer, Node> callee : tree.callees().entrySet()) {
      size += size(callee.getValue()) + 1;
    }
    this.code = new ProgramBuffer(size, tree.facts().has(Facts.HAS_ATOMIC));
  }

  Program compile() {
    int free = routine(root, 0, Op.MATCH);
    boolean emptyLoops = tree.facts().has(Facts.HAS_EMPTY_LOOP);
    Map<Integer, Integer> calleeEntries = tree.callees().isEmpty() ? Map.of() : new HashMap<>();
    for (Map.Entry<Integer, Node> callee : tree.callees().entrySet()) {
      calleeEntries.put(callee.getKey(), free);
      free = routine(callee.getValue(), free, Op.RETURN);
      emptyLoops |= callee.getValue().facts().has(Facts.HAS_EMPTY_LOOP);
    }
    for (Task task = pending.pollLast(); task != null; task = pending.pollLast()) {
      depth = task.depth;
      group = task.group;
      scope = task.scope;
      expand(task.node, task.at, task.next);
    }
    ProgramBuffer done = emptyLoops ? new EmptyLoops(code).expand(calleeEntries) : code;
    if (tree.facts().has(Facts.HAS_BACKREFERENCE) && !tree.facts().has(Facts.IRREGULAR)) {
      done = new GroupCopies(done).expand();
    }
    return new Program(tree, done, 0, calleeEntries);
  }

  /** Places a body and the state that ends it, and returns the first state after them. */
  private int routine(Node body, int at, byte lastOp) {
    int last = at + size(body);
    emit(last, lastOp, NONE, NONE, body);
    place(body, at, last);
    return last + 1;
  }

  /** Gives a node the range that starts at {@code at}, and returns its entry. */
  private int place(Node node, int at, int next) {
    if (node instanceof Node.Chars chars) {
      byte op = isBackward() ? Op.CHAR_BEFORE : Op.CHAR;
      emit(at, op, next, chars.takesHalfPair() ? Program.TAKES_HALF_PAIR : NONE, chars.set());
    } else if (size(node) == 0) {
      return next;
    } else {
      pending.addLast(new Task(node, at, next, depth, group, scope));
    }
    return at;
  }

  private void expand(Node node, int at, int next) {
    if (node instanceof Node.Concat concat) {
      concat(concat.children(), at + size(node), next);
    } else if (node instanceof Node.Repeat repeat) {
      repeat(repeat, at, next);
    } else if (node instanceof Node.Group capture) {
      int close = at + size(node) - 1;
      int firstSlot = 2 * capture.number() + (isBackward() ? 1 : 0);
      emit(at, Op.SAVE, place(capture.body(), at + 1, close), firstSlot, node);
      emit(close, Op.SAVE, next, firstSlot ^ 1, node);
    } else if (node instanceof Node.Alternation alternation) {
      alternation(alternation, at, next);
    } else if (node instanceof Node.Assertion) {
      emit(at, Op.ASSERT, next, NONE, node);
    } else if (node instanceof Node.Cleared cleared) {
      for (int number : cleared.groups()) {
        emit(at, Op.CLEAR, ++at, 2 * number, node);
      }
      place(cleared.body(), at, next);
    } else if (node instanceof Node.Atomic atomic) {
      place(atomic.body(), at + 1, enter(node, at, next));
    } else if (node instanceof Node.Look look) {
      emit(at, Op.LOOK, next, at + 1, node);
      depth = 0;
      scope |= look.behind() ? Program.IN_LOOKBEHIND : Program.IN_LOOKAHEAD;
      scope = look.backward() ? scope | Program.BACKWARD : scope & ~Program.BACKWARD;
      routine(look.body(), at + 1, Op.MATCH);
    } else if (node instanceof Node.Conditional conditional) {
      int yes = at + 1 + size(conditional.test());
      int no = yes + size(conditional.yes());
      int test = place(conditional.test(), at + 1, place(conditional.yes(), yes, next));
      emit(at, Op.IF, test, place(conditional.no(), no, next), node);
    } else if (node instanceof Node.Keep) {
      emit(at, Op.SAVE, next, 0, node);
    } else {
      emit(at, leafOp(node), next, next, node);
    }
  }

  private static byte leafOp(Node node) {
    if (node instanceof Node.CodeUnit) {
      return Op.UNIT;
    } else if (node instanceof Node.Backreference) {
      return Op.BACKREFERENCE;
    } else if (node instanceof Node.Call) {
      return Op.CALL;
    }
    return node instanceof Node.Verb ? Op.VERB : Op.TEST;
  }

  private void concat(List<Node> parts, int end, int next) {
    for (int i = parts.size() - 1; i >= 0; i--) {
      Node part = parts.get(isBackward() ? parts.size() - 1 - i : i);
      end -= size(part);
      next = place(part, end, next);
    }
  }

  private void alternation(Node.Alternation node, int at, int next) {
    List<Node> branches = node.children();
    Node last = branches.get(branches.size() - 1);
    int end = at + size(node) - size(last);
    int rest = place(last, end, next);
    for (int i = branches.size() - 2; i >= 0; i--) {
      Node branch = branches.get(i);
      end -= size(branch) + 1;
      emit(end, Op.SPLIT, place(branch, end + 1, next), rest, node);
      rest = end;
    }
  }

  /** Writes the two ends of an atomic node, goes inside it, and returns its COMMIT. */
  private int enter(Node node, int at, int next) {
    int commit = at + size(node) - 1;
    emit(at, Op.ENTER, at + 1, NONE, node);
    depth++;
    group = at;
    emit(commit, Op.COMMIT, next, NONE, node);
    return commit;
  }

  private void repeat(Node.Repeat node, int at, int exit) {
    if (node.greed() == Node.Greed.POSSESSIVE) {
      exit = enter(node, at++, exit);
    }
    Node body = node.body();
    boolean unbounded = node.max() == Node.UNBOUNDED;
    int copies = node.copies();
    boolean mayBeEmpty = body.facts().minLength() == 0;
    for (int copy = 1; copy <= copies; copy++) {
      int start = at;
      if (copy > node.min()) {
        choice(node, at, ++at, exit);
      }
      if (mayBeEmpty && node.rejectsEmpty() && unbounded && copy == node.min()) {
        plusRejectingEmpty(node, at, exit);
        return;
      }
      boolean checked =
          mayBeEmpty
              && (node.rejectsEmpty()
                  ? copy > node.min()
                  : copy >= node.min() && copy < node.max());
      int end = at + size(body) + (checked ? 2 : 0);
      int next = end;
      if (copy == copies && !unbounded) {
        next = exit;
      } else if (copy == copies && node.min() == 0) {
        next = start;
      } else if (copy == copies) {
        choice(node, end, at, exit);
      }
      if (checked && node.rejectsEmpty()) {
        emit(at, Op.ITERATE_NONEMPTY, place(body, at + 1, end - 1), NONE, node);
        emit(end - 1, Op.REJECT_EMPTY, next, at, node);
      } else if (checked) {
        emit(at, Op.ITERATE, place(body, at + 1, end - 1), NONE, node);
        emit(end - 1, Op.CHECK_EMPTY, next, exit, node);
      } else {
        place(body, at, next);
      }
      at = end;
    }
  }

  /** One copy of the body serves the last required iteration, which may be empty, and the rest. */
  private void plusRejectingEmpty(Node.Repeat node, int at, int exit) {
    int check = at + size(node.body());
    int again = check + 2;
    emit(again, Op.ITERATE_NONEMPTY, place(node.body(), at, check), NONE, node);
    emit(check, Op.REJECT_EMPTY, check + 1, again, node);
    choice(node, check + 1, again, exit);
  }

  private boolean isBackward() {
    return (scope & Program.BACKWARD) != 0;
  }

  private void choice(Node.Repeat node, int at, int more, int exit) {
    boolean lazy = node.greed() == Node.Greed.LAZY;
    emit(at, Op.SPLIT, lazy ? exit : more, lazy ? more : exit, node);
  }

  private void emit(int at, byte op, int next, int alt, Object operand) {
    code.ops[at] = op;
    code.nexts[at] = next;
    code.alts[at] = alt;
    code.depths[at] = (byte) depth;
    code.scopes[at] = (byte) scope;
    code.operands[at] = keepsNodes ? operand : hollow(op, operand);
    if (code.groups.length > 0) {
      code.groups[at] = group;
    }
  }

  /** All that an engine needs of an operand, without the nodes under it. */
  private Object hollow(byte op, Object operand) {
    if (op == Op.LOOK && operand instanceof Node.Look look) {
      code.hollowLooks++;
      Node body = new Node.Concat(List.of(), look.body().facts());
      return new Node.Look(body, look.behind(), look.negated(), look.backward(), look.facts());
    }
    return switch (op) {
      case Op.CHAR, Op.CHAR_BEFORE, Op.ASSERT, Op.BACKREFERENCE -> operand;
      default -> Node.Concat.EMPTY;
    };
  }

  private static int size(Node node) {
    return node.facts().size();
  }
}
